using Posh.Interactive;
using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.Runtime.Variables;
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
        int status;
        try
        {
            status = commandLine.HasLongOption ? LongOptions.Run(shell, commandLine.Arguments) : Run(shell, commandLine, environment);
        }
        catch (Exception exception)
        {
            status = shell.Diagnostics.Conclude(exception);
        }

        shell.Exit(status);
    }

    private static int Run(ShellEnvironment shell, CommandLine commandLine, ByteString[] environment)
    {
        Identity identity = Identity.Current;
        ShellOptions options = commandLine.Parse(shell, out ByteString? operand);
        shell.Options = options & ~ShellOptions.Monitor;
        InitialVariables.Set(shell, environment, identity, new ByteString(Product.Version));
        shell.Subshells.AlwaysForks = shell.Variables.Get(new ByteString("CSH_POSIX_FORK"u8)) is { IsEmpty: false };
        var interactive = new InteractiveState(shell);
        interactive.AddBuiltins();
        if (shell.IsInteractive)
        {
            InteractiveShell.Prepare(shell, interactive);
        }

        shell.ChangeOptions(options);
        StartupFiles.Run(shell, identity, interactive);
        if (shell.Is(ShellOptions.CommandString))
        {
            return shell.Scripts.RunText(new SourceText(shell.Name, operand!.Value.Span.ToArray()), Place.Last).Status;
        }

        if (operand is not { } path)
        {
            // POSIX asks for this, for the sake of the commands that share the input.
            Descriptor.MakeBlocking(Descriptor.StandardInput);
            return shell.IsInteractive
                ? new InteractiveShell(shell, interactive, null).Run()
                : shell.Scripts.RunInput(shell.Name, new StandardInputScript(shell)).Status;
        }

        using ScriptFile file = ScriptFile.Open(shell, path) ?? throw CannotOpen(shell, path);
        shell.Name = path;
        return shell.IsInteractive ? new InteractiveShell(shell, interactive, file).Run() : shell.Scripts.RunInput(path, file).Status;
    }

    private static ShellException CannotOpen(ShellEnvironment shell, ByteString path)
    {
        Errno error = Errors.Last;
        return shell.Diagnostics.Error(
            $"{path}: {error.Describe()}", error is Errno.NoEntry or Errno.NotDirectory ? ExitStatus.NotFound : ExitStatus.Misuse);
    }
}
