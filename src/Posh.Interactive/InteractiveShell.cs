using Posh.Runtime;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>The read-and-run loop of an interactive shell, in which no error is fatal.</summary>
/// <param name="script">The file that commands come from, or null for standard input.</param>
public sealed class InteractiveShell(ShellEnvironment shell, Interpreter interpreter, InteractiveState state, IScriptInput? script)
{
    /// <summary>With <c>ignoreeof</c>, so many ends of input in a row mean that the terminal is gone.</summary>
    private const int MostIgnoredEnds = 50;

    private readonly PromptedInput _input = new(shell, interpreter, state);
    private int _ignoredEnds;

    /// <summary>Sets what must be there before the start-up files run.</summary>
    public static void Prepare(Interpreter interpreter, InteractiveState state)
    {
        ShellEnvironment shell = interpreter.Shell;
        state.Defaults.Apply();
        ShellLevel.Raise(shell);

        // Only bash can run this file, and a bash of our own does so when a completion is needed.
        interpreter.Scripts.IsSuperseded = path => path.Span.EndsWith("/bash-completion/bash_completion"u8);

        // Catching, unlike ignoring, is not passed on to programs.
        foreach (int signal in new[] { Signal.Interrupt, Signal.Quit, Signal.Terminate, Signal.HangUp })
        {
            shell.Traps.Dispositions.Need(signal, Disposition.Catch);
        }
    }

    public int Run()
    {
        // At a prompt, the shell's whole path in each message is only noise.
        ByteString name = script is null ? shell.Name.Split('/')[^1] : shell.Name;
        var parser = new Parser(new SourceText(name, []), shell.Parsing, script ?? _input);
        while (true)
        {
            try
            {
                if (RunNextCommand(parser) is { } status)
                {
                    return status;
                }
            }
            catch (Exception exception)
            {
                Recover(parser, exception);
            }
        }
    }

    /// <summary>Returns the status to exit with, or null to go on.</summary>
    private int? RunNextCommand(Parser parser)
    {
        shell.Current = null;
        if (Parse(parser) is not { } command)
        {
            return script is not null || MayExitAtEndOfInput() ? shell.Status : null;
        }

        _ignoredEnds = 0;
        if (command is SequentialList { Commands: [] })
        {
            return null;
        }

        shell.Jobs.ExitWarningAge = Math.Max(0, shell.Jobs.ExitWarningAge - 1);
        if (script is null)
        {
            _input.Announce();
        }

        Flow flow = interpreter.Execute(command, Place.Inner);
        shell.Status = flow.Status;
        return flow.Jump == Jump.Exit ? flow.Status : null;
    }

    /// <summary>A command with a syntax error goes into the history too, to be mended.</summary>
    private Command? Parse(Parser parser)
    {
        try
        {
            Command? command = interpreter.Scripts.Parse(parser);
            _input.EndCommand();
            return command;
        }
        catch (ShellException)
        {
            _input.EndCommand();
            throw;
        }
    }

    private bool MayExitAtEndOfInput()
    {
        if (!Terminal.IsTerminal(Descriptor.StandardInput))
        {
            return true;
        }

        if (shell.Is(ShellOptions.IgnoreEof) && ++_ignoredEnds < MostIgnoredEnds)
        {
            shell.Diagnostics.Write("Use \"exit\" to leave the shell.\n");
            return false;
        }

        return shell.Jobs.ConfirmExit();
    }

    private void Recover(Parser parser, Exception exception)
    {
        // A script's later lines are still to be run; a typed line is dropped whole.
        if (script is null)
        {
            parser.Discard();
        }
        else
        {
            parser.DiscardLine();
        }

        shell.Calls.Control = default;
        shell.Fields.Truncate(0);
        shell.Output.Clear();
        shell.Status = shell.Diagnostics.Conclude(exception);
        if (exception is InterruptException { Signal: Signal.Interrupt })
        {
            shell.Diagnostics.Write("\n");
        }
    }
}
