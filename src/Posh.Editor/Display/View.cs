using Posh.Text;

namespace Posh.Editor;

/// <summary>Decides what is shown: the prompts, the command in its colours, a suggestion, and a footer below.</summary>
internal sealed class View
{
    private readonly EditBuffer _buffer;
    private readonly IEditorHost _host;
    private readonly CommandHistory _history;
    private readonly ByteString _prompt;
    private readonly EditorOptions _options;
    private readonly Layout _layout = new();
    private ByteString? _continuationPrompt;

    /// <summary>The row that the command starts on.</summary>
    private int _firstRow;

    // Each is good for one revision of the buffer.
    private (int Revision, Style[] Styles) _highlighting = (0, []);
    private (int Revision, ByteString Text) _suggestion;

    public View(
        Screen screen, EditBuffer buffer, IEditorHost host, CommandHistory history, ByteString prompt, EditorOptions options)
    {
        (Screen, _buffer, _host, _history, _prompt, _options) = (screen, buffer, host, history, prompt, options);
        Screen.Colour = options.Colour;
    }

    public Screen Screen { get; }

    /// <summary>Adds whole lines below the command.</summary>
    public Action<Layout>? Footer { get; set; }

    /// <summary>The part of the command that a search has found.</summary>
    public (int Start, int End) Match { get; set; }

    public bool HidesSuggestion { get; set; }

    /// <summary>What starts the prompt's last line, to show the editing mode.</summary>
    public ByteString ModeMark { get; set; }

    /// <summary>The rest of the newest command that starts with the text, when the cursor is at its end.</summary>
    public ByteString Suggestion
    {
        get
        {
            if (!_options.Suggest || HidesSuggestion || Footer is not null || _buffer.Cursor < _buffer.Length)
            {
                return default;
            }

            if (_suggestion.Revision != _buffer.Revision)
            {
                _suggestion = (_buffer.Revision, _history.Suggest(_buffer.Text, _host.IsWorthSuggesting));
            }

            return _suggestion.Text;
        }
    }

    public void Paint()
    {
        LayOutCommand(showCursor: true);
        _layout.AddText(Suggestion, Style.Suggestion);
        EndLine();
        Footer?.Invoke(_layout);
        Screen.Paint(_layout, showEnd: Footer is not null);
    }

    /// <summary>Leaves the command on the screen for good, with a note after it and any lines below it.</summary>
    public void Leave(string note = "", Action<Layout>? below = null)
    {
        Match = default;
        LayOutCommand(showCursor: false);
        _layout.AddText(note, Style.Plain);
        EndLine();
        below?.Invoke(_layout);
        Screen.Leave(_layout);
    }

    private void LayOutCommand(bool showCursor)
    {
        ByteString text = _buffer.Text;
        Style[] styles = Highlight(text);
        _layout.Clear(Screen.Columns);
        int lastLine = _prompt.Span.LastIndexOf((byte)'\n') + 1;
        _layout.AddPrompt(ModeMark.IsEmpty ? _prompt : _prompt[..lastLine] + ModeMark + _prompt[lastLine..]);
        _firstRow = _layout.Row;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Characters.Next(text, start);
            if (showCursor && start <= _buffer.Cursor && _buffer.Cursor < end)
            {
                _layout.MarkCursor();
            }

            if (text[start] == '\n')
            {
                EndLine();
                _layout.AddPrompt(_continuationPrompt ??= _host.ContinuationPrompt());
            }
            else
            {
                _layout.AddCharacter(text[start..end], start >= Match.Start && start < Match.End ? Style.Marked : styles[start]);
            }
        }

        if (showCursor && _buffer.Cursor == text.Length)
        {
            _layout.MarkCursor();
        }
    }

    private void EndLine()
    {
        if (!_options.RightPrompt.IsEmpty && _layout.Row == _firstRow)
        {
            _layout.AddRightPrompt(_options.RightPrompt);
        }

        _layout.EndLine();
    }

    private Style[] Highlight(ByteString text)
    {
        if (_highlighting.Revision != _buffer.Revision)
        {
            _highlighting = (_buffer.Revision, new Style[text.Length]);
            if (_options.Highlight && _options.Colour)
            {
                _host.Highlight(text, _highlighting.Styles);
            }
        }

        return _highlighting.Styles;
    }
}
