using Posh.Builtins;
using Posh.Interactive;
using Posh.Measuring;
using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh;

internal static class Program
{
    private static void Main()
    {
        ByteString[] environment = ProcessImage.RestoreEnvironment();
        var commandLine = new CommandLine(ProcessImage.Arguments);
        var shell = new ShellEnvironment(commandLine.ProgramName);
        var interpreter = new Interpreter(shell);
        int status;
        try
        {
            status = commandLine.HasLongOption
                ? LongOptions.Run(shell, commandLine.Arguments)
                : Run(interpreter, commandLine, environment);
        }
        catch (Exception exception)
        {
            status = interpreter.Traps.ConcludeFatal(exception);
        }

        interpreter.Traps.Exit(status);
    }

    private static int Run(Interpreter interpreter, CommandLine commandLine, ByteString[] environment)
    {
        ShellEnvironment shell = interpreter.Shell;
        Identity identity = Identity.Current;
        ShellOptions options = commandLine.Parse(shell, out ByteString? operand);
        shell.Options = options & ~ShellOptions.Monitor;
        shell.Jobs.ExpectStrays();
        (ByteString? profile, ByteString? coverage) = commandLine.Reports;
        ByteString? inherited = Measurement.TakeInherited(ref environment);
        if ((profile ?? coverage ?? inherited) is not null)
        {
            new Measurement(shell, shell.Is(ShellOptions.CommandString) ? null : operand).Start(profile, coverage, inherited);
        }

        InitialVariables.Set(shell, environment, identity, new ByteString(Product.Version));
        shell.TakesShortcuts = shell.Variables.Get(new ByteString("CSH_POSIX_FORK"u8)) is not { IsEmpty: false };
        shell.Parsing.DefersBodies = shell.TakesShortcuts;
        var interactive = new InteractiveState(shell);
        BuiltinTable.Register(interpreter.Commands);
        interactive.AddTo(interpreter);
        if (shell.IsInteractive)
        {
            InteractiveShell.Prepare(interpreter, interactive);
        }

        shell.ChangeOptions(options);
        interpreter.Runner.IsStartingUp = true;
        new StartupFiles(shell, interpreter).Run(identity, interactive);
        interpreter.Runner.IsStartingUp = false;
        MakeInputBlocking();
        if (shell.Is(ShellOptions.CommandString))
        {
            return interpreter.Scripts.RunText(new SourceText(shell.Name, operand!.Value.Span.ToArray()), Place.Last).Status;
        }

        if (operand is not { } path)
        {
            return shell.IsInteractive
                ? new InteractiveShell(shell, interpreter, interactive, null).Run()
                : interpreter.Scripts.RunInput(shell.Name, new StandardInputScript(shell, interpreter.StandardInput, interpreter.Traps))
                    .Status;
        }

        using ScriptFile file = interpreter.Files.OpenScript(path) ?? throw CannotOpen(shell, path);
        shell.Name = path;
        return shell.IsInteractive
            ? new InteractiveShell(shell, interpreter, interactive, file).Run()
            : interpreter.Scripts.RunInput(path, file).Status;
    }

    /// <summary>POSIX asks for this, for the sake of the commands that share the input.</summary>
    private static void MakeInputBlocking()
    {
        const int Input = Descriptor.StandardInput;
        if (Descriptor.IsNonBlocking(Input)
            && (Terminal.IsTerminal(Input) || (FileSystem.TryGetStatus(Input, out FileStatus status) && status.Type == FileType.Fifo)))
        {
            Descriptor.MakeBlocking(Input);
        }
    }

    private static ShellException CannotOpen(ShellEnvironment shell, ByteString path)
    {
        Errno error = Errors.Last;
        return shell.Diagnostics.Error(
            $"{path}: {error.Describe()}", error is Errno.NoEntry or Errno.NotDirectory ? ExitStatus.NotFound : ExitStatus.Misuse);
    }
}
