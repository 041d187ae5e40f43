using Posh.Text;

namespace Posh.Editor;

/// <summary>The editing of one command, from the prompt to its outcome. It holds the terminal until it is disposed.</summary>
internal sealed class EditSession : IDisposable
{
    private const int MillisecondsForReply = 500;

    private readonly ITerminal _terminal;

    public EditSession(
        ITerminal terminal, IEditorHost host, CommandHistory history, KeyBindings bindings, KeyQueue keys, ByteString prompt,
        EditorOptions options)
    {
        (_terminal, Host, History, Bindings, Keys) = (terminal, host, history, bindings, keys);
        Walk = new HistoryWalk(history, Buffer);
        View = new View(new Screen(terminal), Buffer, host, history, prompt, options);
        IsVi = options.Vi;
        Keys.Recording = null;
        TakeTerminal();
    }

    public IEditorHost Host { get; }

    public CommandHistory History { get; }

    public KeyQueue Keys { get; }

    public KeyBindings Bindings { get; }

    public bool IsVi { get; set; }

    public EditBuffer Buffer { get; } = new();

    public HistoryWalk Walk { get; }

    public View View { get; }

    /// <summary>Null while the editing goes on.</summary>
    public Outcome? Outcome { get; private set; }

    /// <summary>Paints and serves signals until there is a key. Nothing is painted while keys are waiting.</summary>
    public Key ReadKey()
    {
        Key key;
        do
        {
            while (Outcome is null && !Keys.IsReady && !PaintAndWait())
            {
            }

            key = Outcome is null ? Keys.Read() : new Key(Key.None);
        }
        while (key.Name == Key.Reply);

        if (key.Name == Key.None)
        {
            Finish(Editor.Outcome.Closed);
        }

        return key;
    }

    /// <summary>The bytes of the next key, whatever it would have meant.</summary>
    public ByteString ReadLiteral()
    {
        _terminal.SetMode(InputMode.Literal);
        ByteString bytes = ReadKey().Bytes;
        _terminal.SetMode(InputMode.Editing);
        return bytes.Contains('\0') ? default : bytes;
    }

    /// <summary>Leaves a key that ended a menu or a search for the keymap.</summary>
    public void PassOn(Key key)
    {
        if (Outcome is null)
        {
            Keys.Unread(key);
        }
    }

    /// <summary>Drops a key that does not belong in the command being read, unless it is an interrupt.</summary>
    public void GiveUp(Key key)
    {
        if (key.Name == "Ctrl-C")
        {
            PassOn(key);
        }
    }

    public void Alert() => _terminal.Write(Bindings.Settings.RingsBell ? "\a"u8 : default);

    public void AlertUnless(bool done)
    {
        if (!done)
        {
            Alert();
        }
    }

    /// <summary>Accepts a complete command, and opens a new line in any other.</summary>
    public void Enter()
    {
        if (Host.IsComplete(Buffer.Text))
        {
            Finish(Editor.Outcome.Accepted);
            return;
        }

        if (Buffer.LineEnd == Buffer.Length)
        {
            Buffer.Cursor = Buffer.Length;
        }

        Buffer.Insert("\n"u8);
    }

    /// <summary>Asks for completions in a way that Ctrl-C can stop, since a user's function may supply them.</summary>
    public Completions Complete(bool onlyPathnames)
    {
        _terminal.SetMode(InputMode.Interruptible);
        Completions completions = Host.Complete(Buffer.Text[..Buffer.Cursor], onlyPathnames);
        _terminal.SetMode(InputMode.Editing);
        return completions;
    }

    /// <summary>Hands the text to the user's editor, and enters what comes back.</summary>
    public void EditExternally(ByteString text)
    {
        if (LendTerminal(() => Host.EditExternally(text)) is { } result)
        {
            Buffer.Replace(0, Buffer.Length, result.Span.TrimEnd((byte)'\n'));
            Enter();
        }
    }

    /// <summary>Whatever the action prints takes the place of the prompt, which is then painted below it.</summary>
    public T LendTerminal<T>(Func<T> action)
    {
        View.Screen.Erase();
        ReleaseTerminal();
        T result = action();
        TakeTerminal();
        return result;
    }

    public void Finish(Outcome outcome)
    {
        if (Outcome is not null)
        {
            return;
        }

        // Ctrl-C may follow Enter at once. One that came before this raised no signal, and would wait behind the command.
        _terminal.SetMode(InputMode.Interruptible);
        Outcome = outcome == Editor.Outcome.Accepted && _terminal.MendTypeAhead() ? Editor.Outcome.Interrupted : outcome;
        if (Outcome == Editor.Outcome.Interrupted)
        {
            Keys.Discard();
        }

        View.Leave(Outcome == Editor.Outcome.Interrupted ? "^C" : "");
    }

    public void Dispose() => ReleaseTerminal();

    private bool PaintAndWait()
    {
        View.Paint();
        switch (Host.Wait())
        {
            case Wake.Input:
                return true;
            case Wake.Resize:
                View.Screen.Resize(FindCursor);
                break;
            case Wake.Interrupt:
                Finish(Editor.Outcome.Interrupted);
                break;
            default:
                LendTerminal(() =>
                {
                    Host.Attend();
                    return true;
                });
                break;
        }

        return false;
    }

    /// <summary>Where the terminal's cursor is. Null if it does not say in time, or a key comes first.</summary>
    private (int Row, int Column)? FindCursor()
    {
        if (Keys.IsReady)
        {
            return null;
        }

        _terminal.Write("\e[6n"u8);
        if (!Keys.Await(MillisecondsForReply))
        {
            return null;
        }

        Key key = Keys.Read();
        if (key.Name != Key.Reply)
        {
            Keys.Unread(key);
            return null;
        }

        return key.Bytes.EndsWith('R') && key.Bytes[2..^1].Split(';') is [var first, var second]
            && Numbers.TryParseCount(first, out int row) && Numbers.TryParseCount(second, out int column) ? (row - 1, column - 1) : null;
    }

    private void TakeTerminal()
    {
        _terminal.SetMode(InputMode.Editing);
        View.Screen.Open();
    }

    private void ReleaseTerminal()
    {
        View.Screen.Close();
        _terminal.SetMode(InputMode.Original);
    }
}
