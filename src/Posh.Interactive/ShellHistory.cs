using Posh.Editor;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Keeps the history list and its file as HISTFILE, HISTSIZE and <c>nolog</c> say.</summary>
internal sealed class ShellHistory(ShellEnvironment shell)
{
    private readonly CommandHistory _list = new();

    /// <summary>HISTFILE, when it was last looked at.</summary>
    private ByteString _path;
    private HistoryFile? _file;
    private bool _hasWarned;

    /// <summary>The last entry is the command that is running.</summary>
    private bool _endsWithCurrent;

    /// <summary>The number of the command before the one that is running.</summary>
    public int Previous => _list.Last - (_endsWithCurrent ? 1 : 0);

    /// <summary>The list, brought up to date with the variables.</summary>
    public CommandHistory Open()
    {
        _list.Limit = Numbers.TryParseCount(shell.Variables.Get("HISTSIZE") ?? default, out int limit)
            ? limit : CommandHistory.DefaultLimit;
        ByteString path = shell.Variables.Get("HISTFILE") ?? default;
        if (path != _path)
        {
            (_path, _file, _hasWarned) = (path, null, false);

            // With borrowed ids, the variable would be a way into anyone's files.
            List<ByteString> commands = path.IsEmpty || Identity.Current.IdsDiffer ? [] : Read(path);

            // Once commands have numbers, they keep them.
            if (_list.Last == 0)
            {
                _list.Load(commands);
            }
        }

        return _list;
    }

    /// <summary>Stores what the user has entered, before it runs.</summary>
    public void Enter(ByteString text) =>
        _endsWithCurrent = !text.StartsWith(' ') && !(shell.Is(ShellOptions.NoLog) && DefinesFunction(text)) && Add(text);

    /// <summary>False if the command is not kept.</summary>
    public bool Add(ByteString text)
    {
        ByteString command = text[..text.Span.TrimEnd((byte)'\n').Length];
        if (Open().Limit == 0 || !command.Span.ContainsAnyExcept(" \t\n"u8))
        {
            return false;
        }

        _list.Add(command);
        if (_file?.Append(command, _list.Limit) is { } error and not Errno.None && !_hasWarned)
        {
            _hasWarned = true;
            shell.Diagnostics.Report(default(SourcePosition?), $"cannot save the history in {_file.Path}: {error.Describe()}");
        }

        return true;
    }

    /// <summary>Takes the running command out again, as <c>fc</c> must.</summary>
    public void ForgetCurrent()
    {
        if (_endsWithCurrent)
        {
            _file?.Retract(_list[_list.Last]);
            _list.RemoveLast();
        }

        _endsWithCurrent = false;
    }

    /// <summary>New commands cannot go into a file of another format, so they go into the default file.</summary>
    private List<ByteString> Read(ByteString path)
    {
        _file = new HistoryFile(path.StartsWith('/') ? path : shell.Directory.Path + "/" + path);
        List<ByteString> commands = _file.Read();
        if (_file.Owner == HistoryOwner.Other && InteractiveDefaults.HistoryPath(shell) is { } fallback && fallback != path)
        {
            _file = new HistoryFile(fallback);
            commands.AddRange(_file.Read());
        }

        return commands;
    }

    private bool DefinesFunction(ByteString text) =>
        new ParsedLine(text, shell.Parsing).Spans.Exists(span => span.Kind == SpanKind.FunctionName);
}
