using Posh.State.Descriptors;
using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>The working directory. A virtual subshell only holds its own open, and relative paths then start there.</summary>
public sealed class WorkingDirectory : StatePart
{
    private readonly Undoable<(ByteString Current, ByteString[]? Stack)> _path = new(default);

    /// <summary>For each virtual subshell, the directory that it has changed to.</summary>
    private readonly List<PrivateDescriptor?> _held = [];
    private readonly DescriptorTable _descriptors;
    private readonly SubshellStack _subshells;
    private readonly IErrors _errors;

    /// <summary>The last path that was found not to lie among the <see cref="ProcessFiles"/>.</summary>
    private ByteString _ordinary;

    internal WorkingDirectory(DescriptorTable descriptors, SubshellStack subshells, IErrors errors) =>
        (_descriptors, _subshells, _errors) = (descriptors, subshells, errors);

    /// <summary>The logical path, which <c>cd</c> and <c>pwd</c> trust more than a PWD that anyone can set.</summary>
    public ByteString Path { get => _path.Value.Current; set => _path.Value.Current = value; }

    /// <summary>What <c>pushd</c> has left behind, latest first.</summary>
    public ReadOnlySpan<ByteString> Stack { get => _path.Value.Stack; set => _path.Value.Stack = value.ToArray(); }

    /// <summary>Whether the path is absolute, has no dot or dot-dot in it, and leads to the working directory.</summary>
    public static bool IsNamedBy(ByteString path)
    {
        ByteString closed = ByteString.Concat(path, "/"u8);
        return path.StartsWith('/')
            && closed.Span.IndexOf("/./"u8) < 0
            && closed.Span.IndexOf("/../"u8) < 0
            && FileSystem.IsSameFile(path, "."u8);
    }

    /// <summary>Whether what the path leads to could depend on which process looks.</summary>
    public bool LeadsToProcessFiles(ByteString path)
    {
        if (!path.StartsWith('/') && Path != _ordinary)
        {
            if (ProcessFiles.AreReachedBy(Path))
            {
                return true;
            }

            _ordinary = Path;
        }

        return ProcessFiles.AreReachedBy(path);
    }

    /// <summary>Call before using a path. If it describes the process, then the process must be what the script sees.</summary>
    public void BeforeInspecting(ByteString path)
    {
        if ((_subshells.IsVirtual || _descriptors.HasPending) && LeadsToProcessFiles(path))
        {
            _descriptors.ApplyPending();
        }
    }

    /// <summary>The type of a file, as the current subshell would find it.</summary>
    public FileType TypeOf(ByteString path)
    {
        BeforeInspecting(path);
        return FileSystem.TypeOf(path);
    }

    /// <summary>Failure is false, with the cause in <see cref="Errors.Last"/>.</summary>
    public bool Change(ByteString path)
    {
        BeforeInspecting(path);
        if (_subshells.IsVirtual && !_descriptors.Private.AreCrowded && path.Length + 2 < FileSystem.LongestPath)
        {
            // With the dot, it fails just where chdir would: on what is no directory, or cannot be searched.
            int opened = FileSystem.Open([.. path.Span, .. "/."u8], OpenFlags.PathOnly | OpenFlags.CloseOnExec);
            if (_descriptors.Private.Adopt(opened) is not { } directory)
            {
                return false;
            }

            _held[^1]?.Dispose();
            _held[^1] = directory;
            Rebase();
            return true;
        }

        _subshells.RequireProcess();
        return FileSystem.ChangeDirectory(path);
    }

    /// <summary>The path without symbolic links. Null on failure, with the cause in <see cref="Errors.Last"/>.</summary>
    /// <param name="guess">An absolute path that probably leads here.</param>
    public ByteString? FindPhysicalPath(ByteString guess)
    {
        if (FileSystem.Base != FileSystem.CurrentDirectory)
        {
            if (guess.StartsWith('/') && FileSystem.RealPath(guess) is { } path && FileSystem.IsSameFile(path, "."u8))
            {
                return path;
            }

            _subshells.RequireProcess();
        }

        return FileSystem.GetWorkingDirectory();
    }

    public override void Save()
    {
        _path.Save();
        _held.Add(null);
    }

    public override void Restore()
    {
        _path.Restore();
        Release(_held.Count - 1);
    }

    public override void Keep()
    {
        if (_held[0] is { } directory && !FileSystem.ChangeDirectory(directory.Number))
        {
            // To go on in the wrong directory could do any harm.
            _errors.ResourceError("cannot enter the working directory");
            Processes.Exit(ExitStatus.Misuse);
        }

        Release(0);
    }

    private void Release(int index)
    {
        PrivateDescriptor? directory = _held[index];
        _held.RemoveAt(index);
        if (directory is not null)
        {
            directory.Dispose();
            Rebase();
        }
    }

    private void Rebase() => FileSystem.Base = _held.FindLast(held => held is not null)?.Number ?? FileSystem.CurrentDirectory;
}
