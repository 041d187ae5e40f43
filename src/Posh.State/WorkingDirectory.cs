using Posh.State.Descriptors;
using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>The working directory.</summary>
public sealed class WorkingDirectory : IUndoable
{
    private readonly Undoable<(ByteString Path, PrivateDescriptor? Before)> _state = new(default);
    private readonly PrivateDescriptors _descriptors;
    private readonly SubshellStack _subshells;
    private readonly IErrors _errors;

    internal WorkingDirectory(PrivateDescriptors descriptors, SubshellStack subshells, IErrors errors) =>
        (_descriptors, _subshells, _errors) = (descriptors, subshells, errors);

    /// <summary>The logical path, which <c>cd</c> and <c>pwd</c> trust more than a PWD that anyone can set.</summary>
    public ByteString Path { get => _state.Value.Path; set => _state.Value.Path = value; }

    /// <summary>Whether the path is absolute, has no dot or dot-dot in it, and leads to the working directory.</summary>
    public static bool IsNamedBy(ByteString path)
    {
        ByteString closed = ByteString.Concat(path, "/"u8);
        return path.StartsWith('/')
            && closed.Span.IndexOf("/./"u8) < 0
            && closed.Span.IndexOf("/../"u8) < 0
            && FileSystem.IsSameFile(path, "."u8);
    }

    /// <summary>Call before looking at a file: those under /proc and /dev can describe this very process.</summary>
    public void BeforeInspecting(ByteString path)
    {
        if (_subshells.IsVirtual && ProcessFiles.Include(path, Path))
        {
            _subshells.RequireProcess();
        }
    }

    /// <summary>Failure is false, with the cause in <see cref="Errors.Last"/>.</summary>
    public bool Change(ByteString path)
    {
        BeforeInspecting(path);
        if (_subshells.IsVirtual
            && (_state.Value.Before ??= _descriptors.Adopt(FileSystem.Open("."u8, OpenFlags.PathOnly | OpenFlags.CloseOnExec))) is null)
        {
            _subshells.RequireProcess();
        }

        return FileSystem.ChangeDirectory(path);
    }

    void IUndoable.Save()
    {
        _state.Save();
        _state.Value.Before = null;
    }

    void IUndoable.Restore()
    {
        using PrivateDescriptor? before = _state.Value.Before;
        _state.Restore();
        if (before is not null && !FileSystem.ChangeDirectory(before.Number))
        {
            // To go on in the wrong directory could do any harm.
            _errors.ResourceError("cannot return to the working directory");
            Processes.Exit(ExitStatus.Misuse);
        }
    }
}
