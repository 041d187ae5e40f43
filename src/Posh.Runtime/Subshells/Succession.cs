using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>
/// Decides whether a command that is <see cref="Place.Enclosed"/> may take over the process. Scripts count on a shell that stays, to
/// hold their locks and pipes. But they also signal <c>$!</c>, or a shell that runs <c>-c</c>, and mean the program.
/// </summary>
internal sealed class Succession(ShellEnvironment shell)
{
    /// <summary>The files that this process has opened, on which a lock, or the other end of a FIFO, may depend.</summary>
    private readonly List<(int Target, FileStatus File)> _opened = [];

    /// <summary>Null in the first process.</summary>
    private bool? _isAsynchronous;

    /// <summary>Someone else has the ID of this process, and may send it a signal.</summary>
    public bool IsAddressed => !shell.Subshells.IsVirtual && (_isAsynchronous ?? shell.Is(ShellOptions.CommandString));

    public bool MayTakeOver(Place place) =>
        place == Place.Enclosed ? IsAddressed && !_opened.Exists(IsHeld) : place != Place.Inner;

    /// <summary>Call in a new process.</summary>
    public void Begin(Job job)
    {
        _isAsynchronous = job.IsAsynchronous && job.Command is not Pipeline;
        _opened.Clear();
    }

    /// <summary>Call when a file has been opened for the shell itself, before it is put at its target.</summary>
    public void NoteOpened(ByteString path, int descriptor, int target)
    {
        if (IsAddressed && !path.Is("/dev/null"u8) && FileSystem.TryGetStatus(descriptor, out FileStatus file)
            && (file.Type == FileType.Fifo ? !IsStandard(descriptor, file) : target > Descriptor.StandardError))
        {
            _opened.RemoveAll(earlier => !IsHeld(earlier));
            _opened.Add((target, file));
        }
    }

    /// <summary>A pipe that /dev/stderr or its like has opened again was inherited, and is not this shell's to hold.</summary>
    private bool IsStandard(int descriptor, FileStatus file) =>
        Enumerable.Range(0, Descriptor.StandardError + 1).Any(each => each != descriptor && shell.Descriptors.Holds(each, file));

    /// <summary>It may have been moved to another descriptor since.</summary>
    private bool IsHeld((int Target, FileStatus File) opened) =>
        Enumerable.Range(0, PrivateDescriptors.Lowest).Append(opened.Target).Any(each => shell.Descriptors.Holds(each, opened.File));
}
