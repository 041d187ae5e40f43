using Posh.Measuring.Tables;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Watching;

/// <summary>Finds the records of files and lines.</summary>
internal sealed unsafe class Scripts(ShellEnvironment shell, SharedTable table)
{
    private const int LongestText = 200;

    /// <summary>A file that is run again and again is not read each time.</summary>
    private readonly Dictionary<ByteString, Version> _versions = [];

    /// <summary>Call before the file's first command runs, while its name still leads to it.</summary>
    public Script Of(SourceText source)
    {
        if (source.Input is ScriptFile file)
        {
            return file.Memo.Recall<Script>() ?? file.Memo.Keep(Identify(file.Path));
        }

        bool isOperand = source.Input is null && source.Name == shell.Name && shell.Is(ShellOptions.CommandString);
        return Named(isOperand ? "-c" : source.Name);
    }

    public int LineAt(SourcePosition position)
    {
        Location location = position.Locate();
        ReadOnlySpan<byte> before = location.Before.Span.TrimStart(" \t"u8);
        before = before[..Math.Min(before.Length, LongestText)];
        ByteString text = ByteString.Concat(before, location.After.Span[..Math.Min(location.After.Length, LongestText - before.Length)]);
        return table.Intern(new Key(RecordKind.Line, Of(position.Source).Record, Number: location.Line), 0, text.Span.TrimEnd(" \t"u8));
    }

    private Script Named(ByteString name) => new(table.Intern(new Key(RecordKind.File), sizeof(Level), name), IsFile: false);

    private Script Identify(ByteString name)
    {
        ByteString path = name.StartsWith('/') ? name : shell.Directory.Path + "/" + name;
        if (!FileSystem.TryGetStatus(name, out FileStatus status) || status.Type != FileType.Regular)
        {
            return Named(name);
        }

        if (!_versions.TryGetValue(path, out Version? known) || !known.Describes(status))
        {
            // The logical folder is out of date if someone has moved it.
            ByteString? real = FileSystem.RealPath(FileSystem.IsSameFile(path, name) ? path : name);
            if (real is not { } full || ScriptContents.Read(full) is not { } contents)
            {
                return Named(name);
            }

            int record = table.Intern(new Key(RecordKind.File, Number: Fingerprint.Of(contents)), sizeof(Level), full, name);
            if (record == 0)
            {
                return new Script(0, IsFile: false);
            }

            _versions[path] = known = new Version(status, new Script(record, IsFile: true));
        }

        // The report parses the file once, so it needs the widest language that it ran in.
        Level* level = table.ValueOf<Level>(known.Script.Record);
        *level = shell.Level > *level ? shell.Level : *level;
        return known.Script;
    }

    private sealed class Version(FileStatus status, Script script)
    {
        /// <summary>A second change within one tick of the file system's clock would not show.</summary>
        private readonly bool _isSettled = status.Modified < ((Int128)Clock.Now - 1) * 1_000_000_000;

        public Script Script => script;

        public bool Describes(in FileStatus now) =>
            _isSettled && status.IsSameFile(now) && status.Size == now.Size && status.Modified == now.Modified;
    }
}

internal sealed record Script(int Record, bool IsFile);
