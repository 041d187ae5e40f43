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

public readonly record struct EditorOptions(
    bool Vi = false, bool Colour = true, bool Highlight = true, bool Suggest = true, ByteString RightPrompt = default);

/// <summary>Reads commands from a terminal. It keeps what lasts from one to the next: the kill ring, and vi's memory.</summary>
public sealed class LineEditor
{
    private readonly ITerminal _terminal;
    private readonly IEditorHost _host;
    private readonly CommandHistory _history;
    private readonly KeyBindings _bindings;
    private readonly KeyQueue _keys;
    private readonly KillRing _killRing = new();
    private readonly ViMemory _viMemory = new();
    private (int Number, ByteString Command)? _next;

    public LineEditor(IEditorHost host, CommandHistory history, KeyBindings bindings)
        : this(new UnixTerminal(() => host.DefaultSize), host, history, bindings)
    {
    }

    internal LineEditor(ITerminal terminal, IEditorHost host, CommandHistory history, KeyBindings bindings) =>
        (_terminal, _host, _history, _bindings, _keys) = (terminal, host, history, bindings, new KeyQueue(terminal));

    /// <summary>Where <c>!</c> and <c>^</c> were typed as keys in the text that was last read.</summary>
    public IReadOnlyList<int> TypedSigns { get; private set; } = [];

    /// <summary>What the next command starts with, as if it had been pasted.</summary>
    public ByteString Draft { get; set; }

    /// <summary>Keeps text that would otherwise be lost, for the user to yank.</summary>
    public void Keep(ByteString text) => _killRing.Add(text);

    /// <summary>Edits one whole command, of however many lines. The text has no final newline.</summary>
    /// <param name="prompt">Bytes between \x01 and \x02, and escape sequences, are taken to have no width.</param>
    public Outcome Read(ByteString prompt, EditorOptions options, out ByteString text)
    {
        using var session = new EditSession(_terminal, _host, _history, _bindings, _keys, prompt, options);
        var functions = new FunctionRunner(session, _killRing);
        if (!Draft.IsEmpty)
        {
            session.Buffer.Load(Draft);
            Draft = default;
        }
        else if (_next is { } next)
        {
            session.Walk.Resume(next);
        }

        IKeymap? keymap = null;
        while (session.Outcome is null)
        {
            if (keymap is null || (keymap is ViKeymap) != session.IsVi)
            {
                keymap = session.IsVi ? new ViKeymap(session, functions, _killRing, _viMemory) : new EmacsKeymap(session, functions);
            }

            session.View.HidesSuggestion = keymap.HidesSuggestion;
            session.View.ModeMark = _bindings.Settings.MarkOf(keymap.Current);
            keymap.Handle(session.ReadKey());
        }

        text = session.Outcome == Outcome.Accepted ? session.Buffer.Text : default;
        _next = session.Outcome == Outcome.Accepted ? session.Walk.Next : null;
        TypedSigns = session.Buffer.TypedSigns;
        return session.Outcome.Value;
    }
}
