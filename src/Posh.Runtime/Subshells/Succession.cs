using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>
/// Decides whether a command that is <see cref="Place.Enclosed"/> may take over the process. Scripts count on a shell that stays, to
/// hold their locks and pipes. But they also signal <c>$!</c>, or a shell that runs <c>-c</c>, and mean the program.
/// </summary>
internal sealed class Succession(ShellEnvironment shell)
{
    /// <summary>Null in the first process, until it has something to hold.</summary>
    private bool? _isOpen;

    private bool IsOpen => !shell.Subshells.IsVirtual && (_isOpen ?? shell.Is(ShellOptions.CommandString));

    public bool MayTakeOver(Place place) => place == Place.Enclosed ? IsOpen : place != Place.Inner;

    /// <summary>Call in a new process.</summary>
    public void Begin(Job job) => _isOpen = job.IsAsynchronous && job.Command is not Pipeline;

    /// <summary>Call when the shell has opened a file for itself. A lock on it, or a FIFO's other end, may depend on its staying.</summary>
    public void NoteOpened(int descriptor, int target)
    {
        if (IsOpen && (target > Descriptor.StandardError
            || (FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.Type == FileType.Fifo)))
        {
            _isOpen = false;
        }
    }
}
