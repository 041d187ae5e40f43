using Posh.Editor;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.History;

/// <summary>Keeps the history list and its file as HISTFILE and the other variables say.</summary>
internal sealed class ShellHistory(ShellEnvironment shell)
{
    private readonly CommandHistory _list = new();
    private readonly HistoryFilter _filter = new(shell);

    /// <summary>HISTFILE, when it was last looked at.</summary>
    private ByteString _path;
    private HistoryFile? _file;
    private bool _hasWarned;

    /// <summary>The last entry is the command that is running.</summary>
    private bool _endsWithCurrent;

    /// <summary>The list does not hold what the file does, because it was cleared or because HISTFILE has changed.</summary>
    private bool _wasCleared, _hasOtherFile;

    /// <summary>The number of the command before the one that is running.</summary>
    public int Previous => _list.Last - (_endsWithCurrent ? 1 : 0);

    /// <summary>The commands of this shell that <c>history -a</c> has not yet added to a file of the user's choice.</summary>
    public CommandCollection Unexported { get; set; } = [];

    /// <summary>Where commands go, if anywhere.</summary>
    public HistoryFile? File => _file;

    /// <summary>The file that HISTFILE names, if it is another shell's and so is only read.</summary>
    public HistoryFile? ForeignFile { get; private set; }

    private bool SavesTimes => shell.Variables.Get("HISTTIMEFORMAT") is not null;

    /// <summary>An empty HISTFILESIZE is how bash's users keep their history for ever.</summary>
    private int FileLimit => shell.Variables.Get("HISTFILESIZE") is null ? _list.Limit : LimitIn("HISTFILESIZE") ?? int.MaxValue;

    /// <summary>The list, brought up to date with the variables.</summary>
    public CommandHistory Open()
    {
        _list.Limit = LimitIn("HISTSIZE") ?? CommandHistory.DefaultLimit;
        ByteString path = shell.Variables.Get("HISTFILE") ?? default;
        if (path != _path)
        {
            (_path, _file, ForeignFile, _hasWarned, _wasCleared) = (path, FileAt(path), null, false, false);
            CommandCollection commands = ReadFiles();

            // Once commands have numbers, they keep them.
            _hasOtherFile = _list.Last > 0;
            if (!_hasOtherFile)
            {
                Load(commands);
            }
        }

        return _list;
    }

    /// <summary>With borrowed ids there is none, for a name would be a way into anyone's files.</summary>
    public HistoryFile? FileAt(ByteString path) => path.IsEmpty || Identity.Current.IdsDiffer ? null
        : new HistoryFile(path.StartsWith('/') ? path : shell.Directory.Path + "/" + path, text => ParsedLine.IsComplete(text, shell));

    /// <summary>Stores what the user has entered, before it runs.</summary>
    public void Enter(ByteString text)
    {
        ByteString? previous = Open().Contains(_list.Last) ? _list[_list.Last] : default(ByteString?);
        _endsWithCurrent = !_filter.Rejects(WithoutNewlines(text), previous) && Add(text);
    }

    /// <summary>False if the command is not kept.</summary>
    public bool Add(ByteString text)
    {
        ByteString command = WithoutNewlines(text);
        if (Open().Limit == 0 || !command.Span.ContainsAnyExcept(" \t\n"u8))
        {
            return false;
        }

        CommandCollection entry = [];
        entry.Add(command, Clock.Now);
        AddToList(entry);
        Unexported.AddFrom(entry);
        if (_file is not null && Append(_file, entry) is var error and not Errno.None && !_hasWarned)
        {
            _hasWarned = true;
            shell.Diagnostics.Report(default(SourcePosition?), $"cannot save the history in {_file.Path}: {error.Describe()}");
        }

        return true;
    }

    public Errno Append(HistoryFile file, CommandCollection commands) =>
        file.Append(commands, file == _file ? FileLimit : int.MaxValue, SavesTimes);

    public void AddToList(CommandCollection commands)
    {
        bool erases = _filter.ErasesDuplicates;
        for (int i = 0; i < commands.Count; i++)
        {
            ByteString command = commands[i];
            while (erases && _list.Find(_list.Last, -1, other => other == command) is { } copy)
            {
                _list.Remove(copy);
            }

            _list.Add(command, commands.TimeOf(i));
            _endsWithCurrent = false;
        }
    }

    /// <summary>Takes the running command out again, as <c>fc</c> must.</summary>
    public void ForgetCurrent()
    {
        if (_endsWithCurrent)
        {
            _file?.Retract(_list[_list.Last], _list.TimeOf(_list.Last));
            Forget(_list.Last);
        }
    }

    /// <summary>Empties the list, and leaves the file alone.</summary>
    public void Clear()
    {
        _list.Load([]);
        (_wasCleared, _endsWithCurrent, Unexported) = (true, false, []);
    }

    /// <summary>Adds what other shells have put in the file.</summary>
    /// <param name="whole">A list that does not hold the file's older commands gets those too.</param>
    public void ReadMore(bool whole)
    {
        if (!_hasOtherFile && !(whole && _wasCleared))
        {
            AddToList(_file?.TakeUnread() ?? []);
            return;
        }

        // What was entered since the list and the file parted is in both.
        CommandCollection commands = ReadFiles(), all = Missing(_list.From(1), commands);
        all.AddFrom(commands, all.Count == 0 ? commands.Count : 0);
        Load(all.Count == 0 ? commands : all);
        (_wasCleared, _hasOtherFile, _endsWithCurrent) = (false, false, false);
    }

    /// <summary>Makes the file hold what the list does, besides what other shells have added and this one has not read.</summary>
    public Errno Write()
    {
        if (_file is null || !_wasCleared)
        {
            // Otherwise a command that the file lacks was removed on purpose, by some other shell.
            bool isBehind = _hasOtherFile || _hasWarned || (_file is not null && FileSystem.TypeOf(_file.Path) == FileType.Unknown);
            return _file is not null && isBehind ? WriteTo(_file) : Errno.None;
        }

        Dictionary<ByteString, int>? wanted = null;
        _wasCleared = false;
        return _file.Remove(command =>
        {
            wanted ??= new(_list.From(1).Concat(_file.Unread).CountBy(kept => kept));
            return !wanted.ContainsKey(command) || wanted[command]-- <= 0;
        });
    }

    /// <summary>Adds the commands of the list that a file lacks.</summary>
    public Errno WriteTo(HistoryFile file) => Append(file, Missing(_list.From(1), FileAt(file.Path)!.Read()));

    /// <summary>Removes commands from the list and from the file.</summary>
    public Errno Delete(int first, int last)
    {
        Errno error = _file?.Remove(new Deletion(_list, first, last, _file).Removes) ?? Errno.None;

        // What is still in the file keeps its number, for another try.
        for (int number = last; number >= first && error == Errno.None; number--)
        {
            Forget(number);
        }

        return error;
    }

    private static ByteString WithoutNewlines(ByteString text) => text[..text.Span.TrimEnd((byte)'\n').Length];

    private static CommandCollection Missing(CommandCollection commands, CommandCollection from)
    {
        HashSet<ByteString> present = commands.Count == 0 ? [] : [.. from];
        return commands.Filter(index => !present.Contains(commands[index]));
    }

    private void Forget(int number)
    {
        ByteString command = _list[number];
        int copy = Unexported.ToList().LastIndexOf(command);
        Unexported = Unexported.Filter(index => index != copy);
        _endsWithCurrent &= number != _list.Last;
        _list.Remove(number);
    }

    private void Load(CommandCollection commands)
    {
        Dictionary<ByteString, int> newest = [];
        for (int i = _filter.ErasesDuplicates ? 0 : commands.Count; i < commands.Count; i++)
        {
            newest[commands[i]] = i;
        }

        _list.Load(newest.Count == 0 ? commands : commands.Filter(index => newest[commands[index]] == index));
    }

    /// <summary>A negative number means no limit.</summary>
    private int? LimitIn(string name) =>
        Numbers.TryParseCount(Numbers.WithoutSign(shell.Variables.Get(name) ?? default, out bool negative), out int limit)
            ? negative ? int.MaxValue : limit
            : null;

    /// <summary>New commands cannot go into a file of another format, so they go into the default file.</summary>
    private CommandCollection ReadFiles()
    {
        (_file, ForeignFile) = (ForeignFile ?? _file, null);
        CommandCollection commands = _file?.Read() ?? [];
        if (_file?.Owner == HistoryOwner.Other && InteractiveDefaults.HistoryPath(shell) is { } fallback && fallback != _path)
        {
            (ForeignFile, _file) = (_file, FileAt(fallback));
            commands.AddFrom(_file!.Read());
        }

        return commands;
    }
}
