using Posh.Text;

namespace Posh.Editor;

/// <summary>The editing of one command, from the prompt to its outcome. It holds the terminal until it is disposed.</summary>
internal sealed class EditSession : IDisposable
{
    private readonly ITerminal _terminal;

    public EditSession(
        ITerminal terminal, IEditorHost host, CommandHistory history, KeyQueue keys, ByteString prompt, EditorOptions options)
    {
        (_terminal, Host, History, Keys) = (terminal, host, history, keys);
        Walk = new HistoryWalk(history, Buffer);
        View = new View(new Screen(terminal), Buffer, host, history, prompt, options);
        IsVi = options.Vi;
        Keys.Recording = null;
        TakeTerminal();
    }

    public IEditorHost Host { get; }

    public CommandHistory History { get; }

    public KeyQueue Keys { get; }

    public bool IsVi { get; }

    public EditBuffer Buffer { get; } = new();

    public HistoryWalk Walk { get; }

    public View View { get; }

    /// <summary>Null while the editing goes on.</summary>
    public Outcome? Outcome { get; private set; }

    /// <summary>Paints and serves signals until there is a key. Nothing is painted while keys are waiting.</summary>
    public Key ReadKey()
    {
        while (Outcome is null && !Keys.IsReady && !PaintAndWait())
        {
        }

        Key key = Outcome is null ? Keys.Read() : new Key(Key.None);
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

    public void Alert() => _terminal.Write("\a"u8);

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
    public Completions Complete()
    {
        _terminal.SetMode(InputMode.Interruptible);
        Completions completions = Host.Complete(Buffer.Text[..Buffer.Cursor]);
        _terminal.SetMode(InputMode.Editing);
        return completions;
    }

    /// <summary>Hands the text to the user's editor, and enters what comes back.</summary>
    public void EditExternally(ByteString text)
    {
        View.Screen.Erase();
        ReleaseTerminal();
        ByteString? edited = Host.EditExternally(text);
        TakeTerminal();
        if (edited is { } result)
        {
            Buffer.Replace(0, Buffer.Length, result.Span.TrimEnd((byte)'\n'));
            Enter();
        }
    }

    public void Finish(Outcome outcome)
    {
        if (Outcome is not null)
        {
            return;
        }

        Outcome = outcome;
        if (outcome == Editor.Outcome.Interrupted)
        {
            Keys.Discard();
        }

        // Whoever sees the command start may press Ctrl-C at once.
        _terminal.SetMode(InputMode.Interruptible);
        View.Leave(outcome == Editor.Outcome.Interrupted ? "^C" : "");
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
                View.Screen.Resize();
                break;
            case Wake.Interrupt:
                Finish(Editor.Outcome.Interrupted);
                break;
            default:
                Attend();
                break;
        }

        return false;
    }

    /// <summary>Whatever the shell prints takes the place of the prompt, which is then painted below it.</summary>
    private void Attend()
    {
        View.Screen.Erase();
        ReleaseTerminal();
        Host.Attend();
        TakeTerminal();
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
