using Posh.Editor;
using Posh.Interactive.Completion;
using Posh.Interactive.History;
using Posh.Runtime;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Joins the line editor to the shell.</summary>
internal sealed class EditorHost : IEditorHost
{
    private readonly Interpreter _interpreter;
    private readonly ShellEnvironment _shell;
    private readonly InteractiveState _state;
    private readonly Prompt _prompt;
    private readonly LineEditor _editor;
    private readonly EditingSignals _signals;
    private readonly Highlighter _highlighter;
    private readonly CommandNames _commands;
    private Completer? _completer;

    /// <summary>The size that COLUMNS and LINES were last set from.</summary>
    private (int Columns, int Rows) _size;

    public EditorHost(Interpreter interpreter, InteractiveState state, Prompt prompt)
    {
        ShellEnvironment shell = interpreter.Shell;
        (_interpreter, _shell, _state, _prompt) = (interpreter, shell, state, prompt);
        _commands = new CommandNames(shell, interpreter.Commands);
        _editor = new LineEditor(this, state.History.Open(), state.Bindings);
        _signals = new EditingSignals(shell);
        _highlighter = new Highlighter(shell, interpreter.Expander, _commands);
    }

    public (int Columns, int Rows) DefaultSize => (CountIn("COLUMNS") ?? 80, CountIn("LINES") ?? 24);

    public Outcome Read(ByteString prompt, ByteString rightPrompt, out ByteString text)
    {
        var options = new EditorOptions(
            _shell.Is(ShellOptions.Vi), _state.Defaults.WantsColour, _shell.Is(ShellOptions.Highlight),
            _shell.Is(ShellOptions.Suggest), rightPrompt);
        _state.History.Open();
        _highlighter.Forget();
        _completer?.Forget();
        _signals.Watch();
        try
        {
            return _editor.Read(prompt, options, out text);
        }
        finally
        {
            _signals.StopWatching();
            PublishSize();
        }
    }

    /// <summary>Expands the references to the history in the text that was just read, and reports a bad one.</summary>
    public ExpandedLine ExpandEntered(ByteString text)
    {
        ExpandedLine line = Expand(text, _editor.TypedSigns);
        if (line.Problem is { } problem)
        {
            _shell.Diagnostics.Write(Quoting.Visible($"{_shell.Name.Split('/')[^1]}: {problem}") + "\n");
            _editor.Keep(text);
        }

        return line;
    }

    /// <summary>Has the next prompt start with this text.</summary>
    public void Offer(ByteString text) => _editor.Draft = text;

    /// <summary>Sets COLUMNS and LINES, if the terminal's size has changed.</summary>
    public void PublishSize()
    {
        if (Terminal.TryGetSize(Descriptor.StandardError, out int columns, out int rows) && (columns, rows) != _size)
        {
            _size = (columns, rows);
            Publish("COLUMNS", columns);
            Publish("LINES", rows);
        }
    }

    public Wake Wait() => _signals.Wait();

    public void Attend()
    {
        PublishSize();
        WithOwnSignals(() =>
        {
            _interpreter.Traps.RunPendingBetweenCommands();
            _shell.Diagnostics.Write(_shell.Is(ShellOptions.Notify) ? _shell.Jobs.TakeNotices() : "");
            return true;
        });
    }

    public ByteString ContinuationPrompt() => Aside.Run(_shell, "PS2", () => _prompt.Expand("PS2"));

    public bool IsComplete(ByteString text) => ParsedLine.IsComplete(text, _shell);

    public void Highlight(ByteString text, Span<Style> styles) => _highlighter.Highlight(text, styles);

    public Completions Complete(ByteString text, bool onlyPathnames)
    {
        _completer ??= new Completer(_interpreter, _commands, _state.CompletionRules, _state.Bindings.Settings);
        return Aside.Run(_shell, "complete", () => _completer.Complete(text, onlyPathnames)) ?? Completions.None;
    }

    public Completions ExpandPathnames(ByteString word) =>
        Aside.Run(_shell, "complete", () => Files.Matching(_shell, _interpreter.Expander, word)) ?? Completions.None;

    public List<ByteString> WordsOf(ByteString command) =>
        new ParsedLine(command, _shell.Parsing).Words.ConvertAll(span => command[span.Range]);

    public bool IsWorthSuggesting(ByteString command) => !_highlighter.LacksCommand(command, _state.Missing(_interpreter).Names);

    public ByteString? ExpandHistory(ByteString text, IReadOnlyList<int> typedSigns) =>
        Expand(text, typedSigns) is { Problem: null } line ? line.Text : default(ByteString?);

    public ByteString? ExpandWords(ByteString text) => WithOwnSignals<ByteString?>(() => new LineActions(_interpreter).ExpandWords(text));

    public (ByteString Text, int Cursor) RunBoundCommand(ByteString command, ByteString text, int cursor) =>
        WithOwnSignals<(ByteString, int)?>(() => new LineActions(_interpreter).Run(command, text, cursor)) ?? (text, cursor);

    public void SetVi(bool isVi) => EditingMode.Set(_shell, isVi);

    public ByteString? FindAlias(ByteString name) =>
        _shell.Aliases.TryGetValue(name, out ByteString value) ? value : default(ByteString?);

    public ByteString? EditExternally(ByteString text)
    {
        ByteString editor = _shell.Variables.Get("VISUAL") is { IsEmpty: false } visual ? visual
            : _shell.Variables.Get("EDITOR") is { IsEmpty: false } other ? other
            : "vi";
        return WithOwnSignals(() =>
            ExternalEditor.Edit(_shell, _interpreter.Scripts, editor, text, out ByteString edited) == 0 ? edited : default(ByteString?));
    }

    private ExpandedLine Expand(ByteString text, IReadOnlyList<int> typedSigns) =>
        typedSigns.Count == 0 || !_shell.Is(ShellOptions.HistExpand) || _shell.IsStrict
            ? new ExpandedLine(text)
            : HistoryExpansion.Expand(text, typedSigns, _state.History.Open(), _shell.Parsing);

    /// <summary>Runs commands in the middle of editing, with signals as they are for any other command.</summary>
    private T? WithOwnSignals<T>(Func<T> action)
    {
        _signals.StopWatching();
        T? result = Aside.Run(_shell, _shell.Name.ToString(), action);
        _highlighter.Forget();
        _signals.Watch();
        return result;
    }

    private int? CountIn(string name) =>
        Numbers.TryParseCount(_shell.Variables.Get(name) ?? default, out int count) && count > 0 ? count : null;

    private void Publish(string name, int value)
    {
        if (_shell.Variables[name] is { IsReadOnly: false } variable)
        {
            _shell.Variables.Set(variable, value);
        }
    }
}
