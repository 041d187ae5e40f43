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

        if (forker.Frames is not [.., var innermost])
        {
            return null;
        }

        if (CouldForkWhileStarting || HidesOpenFile(forker.Frames))
        {
            forker.ForkAll();
            return null;
        }

        bool isLast = place != Place.Inner && !shell.Is(ShellOptions.Backtrace);
        bool takesPlace = isLast && !HoldsFileOrFolder(innermost);
        if (takesPlace && forker.Frames.Length == 1)
        {
            return innermost;
        }

        if (filters.Include(path, arguments, followsFilter: forker.HasPinned))
        {
            if (TrySpareAll(innermost, isLast))
            {
                return isLast ? innermost : null;
            }

            takesPlace = isLast;
        }

        // What was taken for a filter in a pipeline, and has turned out to be something else, gets a parent of its own.
        takesPlace &= !forker.IsNextToPinned;
        forker.ForkOuter(keep: takesPlace ? 1 : 0);
        return takesPlace ? innermost : null;
    }

    /// <summary>To work out an exported variable, or to find EXECSHELL, can take a process. By then that would be too late.</summary>
    private bool CouldForkWhileStarting =>
        shell.Variables.Environment.IsVolatile || shell.Variables.Get(new ByteString("EXECSHELL"u8)) is { IsEmpty: false };

    /// <summary>The shell lets go of those only once the program has started, which may count on being the last to hold them.</summary>
    private bool HoldsFileOrFolder(SubshellFrame frame) =>
        shell.Descriptors.HoldsFileSince(frame.RedirectionMark) || FileSystem.Base != FileSystem.CurrentDirectory
        || shell.Calls.HasFileSince(frame.CallMark);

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

    /// <summary>Whether every subshell can stay virtual around a filter. If so, they are kept that way until it has started.</summary>
    private bool TrySpareAll(SubshellFrame innermost, bool isLast)
    {
        if (forker.HasPinned)
        {
            return isLast && forker.IsNextToPinned;
        }

        if (isLast && forker.Frames.Length == 1)
        {
            return true;
        }

        if (shell.Traps.ShieldsItself || !AreAllFollowersFilters(innermost, isLast) || !IsOutputHarmless(innermost)
            || !forker.TryCountFilter())
        {
            return false;
        }

        if (isLast)
        {
            forker.PinOuter();
        }

        return true;
    }

    /// <summary>Whether nothing waits to be started but filters, in the rest of this program's own pipeline.</summary>
    private bool AreAllFollowersFilters(SubshellFrame innermost, bool isLast)
    {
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

        return true;
    }

    /// <summary>
    /// Only one pipe can be read to its end at a time. And whoever sees output could send a signal that the subshell would miss.
    /// </summary>
    private bool IsOutputHarmless(SubshellFrame innermost)
    {
        DescriptorTable descriptors = shell.Descriptors;
        int mark = innermost.Followers.IsEmpty ? descriptors.SavedCount : innermost.RedirectionMark;
        bool hasRedirections = !innermost.Followers.IsEmpty && innermost.Body is not SimpleCommand { Redirections: [] };
        return descriptors.CapturesAt(mark).Count <= 1 && !descriptors.HasReaderAt(mark)
            && descriptors.TakesErrorsAt(descriptors.SavedCount) && (!hasRedirections || descriptors.TakesErrorsAt(mark))
            && (!shell.Traps.OutlivesSignals
                || (descriptors.IsOutputUnseenAt(mark) && descriptors.IsOutputUnseenAt(descriptors.SavedCount)));
    }
}
