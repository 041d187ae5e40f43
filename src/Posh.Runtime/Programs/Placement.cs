using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Decides which process starts a program for a virtual subshell, and forks for those that cannot do without one.</summary>
internal sealed class Placement(ShellEnvironment shell, Forker forker, Filters filters)
{
    /// <summary>
    /// Returns the subshell whose last command this is, if that can do without a process: the program then takes the subshell's
    /// place in its job. Otherwise the program is to be waited for here.
    /// </summary>
    public SubshellFrame? Prepare(ByteString path, ReadOnlySpan<ByteString> arguments, Place place)
    {
        if (!Filters.BelongsToSystem(path, out _))
        {
            shell.Directory.BeforeInspecting(path);
        }

        if (shell.Descriptors.HasPending && shell.Descriptors.Private.AreCrowded)
        {
            shell.Descriptors.ApplyPending();
        }

        ReadOnlySpan<SubshellFrame> frames = forker.Frames;
        if (frames.IsEmpty)
        {
            return null;
        }

        // To work out an exported variable, or to find EXECSHELL, can take a process. When the program starts that is too late.
        if (shell.Variables.Environment.IsVolatile || shell.Variables.Get(new ByteString("EXECSHELL"u8)) is { IsEmpty: false }
            || HidesOpenFile(frames))
        {
            forker.ForkAll();
            return null;
        }

        SubshellFrame innermost = frames[^1];
        bool isLast = place != Place.Inner && !shell.Is(ShellOptions.Backtrace);

        // The shell lets go of a file or folder only once the program has started, which may count on being the last to hold it.
        bool holdsFile = shell.Descriptors.HoldsFileSince(innermost.RedirectionMark) || FileSystem.Base != FileSystem.CurrentDirectory;
        if (isLast && frames.Length == 1 && (!holdsFile || filters.Include(path, arguments, followsFilter: false)))
        {
            return innermost;
        }

        bool isFilter = filters.Include(path, arguments, followsFilter: forker.HasPinned);
        if (forker.HasPinned)
        {
            // The rest of a pipeline of filters. One that has turned out to be something else gets a parent of its own.
            if (isFilter && isLast && forker.IsNextToPinned)
            {
                return innermost;
            }
        }
        else if (isFilter && CanWait(innermost, isLast) && forker.TryCountFilter())
        {
            if (isLast)
            {
                forker.PinOuter();
            }

            return isLast ? innermost : null;
        }

        isLast &= !forker.IsNextToPinned && (isFilter || !holdsFile);
        forker.ForkOuter(keep: isLast ? 1 : 0);
        return isLast ? innermost : null;
    }

    private bool HidesOpenFile(ReadOnlySpan<SubshellFrame> frames)
    {
        for (int i = frames.Length - 1, end = shell.Descriptors.SavedCount; i >= 0; end = frames[i--].RedirectionMark)
        {
            if (shell.Descriptors.HidesOpenFile(frames[i].RedirectionMark, end))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the virtual subshells can wait for the program, and for the rest of its pipeline, as they are.</summary>
    private bool CanWait(SubshellFrame innermost, bool isLast)
    {
        if (shell.Traps.ShieldsItself)
        {
            return false;
        }

        foreach (SubshellFrame frame in isLast ? forker.Frames[..^1] : forker.Frames)
        {
            if (!frame.Followers.IsEmpty)
            {
                return false;
            }
        }

        // The later commands are judged from here, so this one must not have changed what they will see.
        if (!innermost.Followers.IsEmpty && (innermost.Body != shell.Current || innermost.Body is not SimpleCommand { Assignments: [] }))
        {
            return false;
        }

        foreach (Command follower in innermost.Followers.Span)
        {
            if (!filters.WillInclude(follower))
            {
                return false;
            }
        }

        // Only one pipe can be read to its end at a time. And whoever sees output could send a signal that the subshell would miss.
        DescriptorTable descriptors = shell.Descriptors;
        int mark = innermost.Followers.IsEmpty ? descriptors.SavedCount : innermost.RedirectionMark;
        bool hasRedirections = !innermost.Followers.IsEmpty && innermost.Body is not SimpleCommand { Redirections: [] };
        return descriptors.CapturesAt(mark).Count <= 1 && !descriptors.HasReaderAt(mark)
            && descriptors.TakesErrorsAt(descriptors.SavedCount) && (!hasRedirections || descriptors.TakesErrorsAt(mark))
            && (!shell.Traps.OutlivesSignals
                || (descriptors.IsOutputUnseenAt(mark) && descriptors.IsOutputUnseenAt(descriptors.SavedCount)));
    }
}
