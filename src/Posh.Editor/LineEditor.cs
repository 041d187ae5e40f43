using Posh.Text;

namespace Posh.Editor;

public enum Outcome
{
    Accepted,
    Interrupted,

    /// <summary>The end-of-file character was typed on an empty line.</summary>
    EndOfFile,

    /// <summary>The terminal is gone.</summary>
    Closed,
}

public readonly record struct EditorOptions(bool Vi = false, bool Colour = true, bool Highlight = true, bool Suggest = true);

/// <summary>Reads commands from a terminal. It keeps what lasts from one to the next: the kill ring, and vi's memory.</summary>
public sealed class LineEditor(ITerminal terminal, IEditorHost host, CommandHistory history)
{
    private readonly KeyQueue _keys = new(terminal);
    private readonly KillRing _killRing = new();
    private readonly ViMemory _viMemory = new();

    /// <summary>Edits one whole command, of however many lines. The text has no final newline.</summary>
    /// <param name="prompt">Bytes between \x01 and \x02, and escape sequences, are taken to have no width.</param>
    public Outcome Read(ByteString prompt, EditorOptions options, out ByteString text)
    {
        using var session = new EditSession(terminal, host, history, _keys, prompt, options);
        IKeymap keymap = options.Vi ? new ViKeymap(session, _killRing, _viMemory) : new EmacsKeymap(session, _killRing);
        while (session.Outcome is null)
        {
            keymap.Handle(session.ReadKey());
        }

        text = session.Outcome == Outcome.Accepted ? session.Buffer.Text : default;
        return session.Outcome.Value;
    }
}
