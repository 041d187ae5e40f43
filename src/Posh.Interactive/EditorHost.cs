using Posh.Editor;
using Posh.Interactive.Completion;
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
    private readonly UnixTerminal _terminal = new();
    private readonly LineEditor _editor;
    private readonly EditingSignals _signals;
    private readonly Highlighter _highlighter;
    private readonly Completer _completer;

    /// <summary>The size that COLUMNS and LINES were last set from.</summary>
    private (int Columns, int Rows) _size;

    public EditorHost(Interpreter interpreter, InteractiveState state, Prompt prompt)
    {
        ShellEnvironment shell = interpreter.Shell;
        (_interpreter, _shell, _state, _prompt) = (interpreter, shell, state, prompt);
        var commands = new CommandNames(shell, interpreter.Commands);
        _editor = new LineEditor(_terminal, this, state.History.Open());
        _signals = new EditingSignals(shell);
        _highlighter = new Highlighter(shell, interpreter.Expander, commands);
        _completer = new Completer(shell, interpreter.Expander, commands, state.CompletionRules);
    }

    public Outcome Read(ByteString prompt, out ByteString text)
    {
        var options = new EditorOptions(
            _shell.Is(ShellOptions.Vi), _state.Defaults.WantsColour, _shell.Is(ShellOptions.Highlight),
                _shell.Is(ShellOptions.Suggest));
        _terminal.DefaultSize = (CountIn("COLUMNS") ?? 80, CountIn("LINES") ?? 24);
        _state.History.Open();
        _highlighter.Forget();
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

    public bool IsComplete(ByteString text) =>
        !Parser.ParseProgram(new SourceText(default, [.. text.Span, (byte)'\n']), _shell.Parsing).IsIncomplete;

    public void Highlight(ByteString text, Span<Style> styles) => _highlighter.Highlight(text, styles);

    public Completions Complete(ByteString text) =>
        Aside.Run(_shell, "complete", () => _completer.Complete(text)) ?? Completions.None;

    public Completions ExpandPathnames(ByteString word) =>
        Aside.Run(_shell, "complete", () => Files.Matching(_shell, _interpreter.Expander, word)) ?? Completions.None;

    public ByteString LastWord(ByteString command) =>
        command[new ParsedLine(command, _shell.Parsing).Spans.FindLast(span => span.IsWord).Range];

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

    /// <summary>Runs commands in the middle of editing, with signals as they are for any other command.</summary>
    private T? WithOwnSignals<T>(Func<T> action)
    {
        _signals.StopWatching();
        T? result = Aside.Run(_shell, _shell.Name.ToString(), action);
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
