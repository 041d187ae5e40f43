using Posh.Editor;
using Posh.Interactive.History;
using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Standard input with prompts and notices: whole commands from the editor, or else plain lines.</summary>
internal sealed class PromptedInput(ShellEnvironment shell, Interpreter interpreter, InteractiveState state) : IScriptInput
{
    private readonly StandardInputScript _plain = new(shell, interpreter.StandardInput, interpreter.Traps);
    private readonly MailWatcher _mail = new(shell, interpreter.Expander);
    private readonly TerminalMarks _marks = new(shell);
    private readonly Prompt _prompt = new(shell, interpreter.Expander, state.History);

    /// <summary>What was entered and is not in the history yet.</summary>
    private readonly ByteBuffer _entered = new();
    private bool _usesEditor;

    private EditorHost Editor => field ??= new EditorHost(interpreter, state, _prompt);

    public byte[]? ReadLines(bool isContinuation)
    {
        if (!isContinuation)
        {
            BeginCommand();
        }

        // The editor gives up an unfinished command only at the end of input.
        byte[]? lines = !_usesEditor ? ReadPlain(isContinuation ? "PS2" : "PS1") : isContinuation ? null : ReadEdited();
        _entered.Append(lines);
        return lines;
    }

    /// <summary>Call it when a command has been parsed, or has failed to parse.</summary>
    public void EndCommand()
    {
        if (_entered.Length > 0)
        {
            state.History.Enter(_entered.Take());
        }
    }

    /// <summary>Call it when a command is about to run.</summary>
    public void Announce()
    {
        if (!shell.IsStrict && shell.Variables.Get("PS0") is { IsEmpty: false })
        {
            shell.Diagnostics.Write(WithoutBrackets(Expand("PS0", otherwise: "")));
        }

        _prompt.CommandCount++;
        if (_usesEditor)
        {
            _marks.BeforeCommand();
        }
    }

    /// <summary>Only the editor needs to know what has no width.</summary>
    private static ByteString WithoutBrackets(ByteString prompt) => new([.. prompt.Span.ToArray().Where(item => item is not (1 or 2))]);

    private static ByteString Shown(ByteString text) =>
        string.Concat(text.Split('\n').Select(line => Quoting.Visible(line.ToString()) + "\n"));

    private void BeginCommand()
    {
        _entered.Clear();
        _marks.AfterCommand();
        interpreter.Traps.RunPendingBetweenCommands();
        shell.Diagnostics.Write(shell.Jobs.TakeNotices());
        _mail.Check();
        _usesEditor = shell.Is(ShellOptions.Emacs | ShellOptions.Vi) && state.Defaults.IsTerminalCapable;
        if (_usesEditor)
        {
            Editor.PublishSize();
        }

        // It may be an array, and a command in it may change it.
        foreach (Element hook in shell.IsStrict ? [] : shell.Variables.ElementsOf(shell.Variables["PROMPT_COMMAND"]).From(0).ToArray())
        {
            if (Aside.Run(shell, "PROMPT_COMMAND", () => RunHook(hook.Value)) is { Jump: Jump.Exit } flow)
            {
                interpreter.Traps.Exit(flow.Status);
            }
        }

        state.Defaults.Apply();
    }

    private Flow RunHook(ByteString hook) =>
        interpreter.Scripts.RunText(new SourceText("PROMPT_COMMAND", hook.Span.ToArray()), Place.Inner);

    /// <summary>A prompt that is interrupted, or fails, must not stand between the user and the chance to change it.</summary>
    private ByteString Expand(string name, string otherwise = "> ") =>
        Aside.Run<ByteString?>(shell, name, () => _prompt.Expand(name)) ?? otherwise;

    private byte[]? ReadPlain(string promptName)
    {
        ByteString prompt = WithoutBrackets(Expand(promptName));
        shell.Diagnostics.Write(prompt);
        bool isTerminal = Terminal.IsTerminal(Descriptor.StandardInput);
        if (isTerminal)
        {
            WaitForLine(prompt);
        }

        byte[]? line = _plain.ReadLines(isContinuation: false);
        shell.Diagnostics.Write(line is null && isTerminal ? "\n" : "");
        return line;
    }

    /// <summary>Reports jobs for <c>set -b</c> meanwhile. Ctrl-C empties the line, so even a trapped one starts anew.</summary>
    private void WaitForLine(ByteString prompt)
    {
        shell.Traps.Dispositions.Need(Signal.Child, Disposition.Catch);
        while (!Signals.WaitForInput(Descriptor.StandardInput, shell.Traps.Interrupts.With(Signal.Child)))
        {
            bool isInterrupted = Signals.Pending.Contains(Signal.Interrupt);
            interpreter.Traps.RunPendingBetweenCommands();
            if (isInterrupted)
            {
                throw new InterruptException(Signal.Interrupt);
            }

            if (shell.Is(ShellOptions.Notify) && shell.Jobs.HasNotices)
            {
                shell.Diagnostics.Write("\n" + shell.Jobs.TakeNotices() + prompt);
            }
        }
    }

    private byte[]? ReadEdited()
    {
        Descriptor.MakeBlocking(Descriptor.StandardInput);
        ByteString prompt = _marks.Around(Expand("PS1"));
        ByteString right = !shell.IsStrict && shell.Variables.Get("RPS1") is { IsEmpty: false } ? Expand("RPS1", otherwise: "") : default;
        _marks.TellFolder();
        switch (Editor.Read(prompt, right, out ByteString typed))
        {
            case Outcome.Accepted:
                ByteString text = TextToRun(typed);
                return [.. text.Span, .. text.EndsWith('\n') ? default : "\n"u8];
            case Outcome.Interrupted:
                shell.Status = ExitStatus.OfSignal(Signal.Interrupt);
                if (shell.Traps.Dispositions.Trapped.Contains(Signal.Interrupt))
                {
                    Signals.MarkPending(Signal.Interrupt);
                }

                return [(byte)'\n'];
            default:
                // If the terminal is gone, a hang-up is pending.
                interpreter.Traps.RunPendingBetweenCommands();
                return null;
        }
    }

    /// <summary>The line with its references to the history replaced. Empty if it is not to be run.</summary>
    private ByteString TextToRun(ByteString typed)
    {
        ExpandedLine line = Editor.ExpandEntered(typed);
        if (line.Problem is not null)
        {
            shell.Status = ExitStatus.Failure;
            return default;
        }

        if (line.Text != typed && !line.IsOnlyShown && shell.Is(ShellOptions.HistVerify))
        {
            Editor.Offer(line.Text);
            return default;
        }

        shell.Diagnostics.Write(line.Text == typed ? default : Shown(line.Text));
        if (line.IsOnlyShown)
        {
            state.History.Enter(line.Text);
        }

        return line.IsOnlyShown ? default : line.Text;
    }
}
