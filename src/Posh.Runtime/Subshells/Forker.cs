using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>
/// The subshells under way. Each starts virtual: in its parent's process, under an undo log. At the first step that is
/// not known to be safe it forks; the child goes on from that very step, and the parent undoes what was done so far.
/// No process is ever started inside a virtual subshell, so the process tree is the one that forking would give.
/// </summary>
internal sealed class Forker(ShellEnvironment shell) : IForker
{
    public const int MaxDepth = 2000;

    /// <summary>A subshell that could miss a signal, or hold up a pipeline, forks after so many loop turns and calls.</summary>
    private const int Patience = 2000;

    /// <summary>Those that have no process of their own, outermost first.</summary>
    private readonly List<SubshellFrame> _frames = [];
    private int _concurrent;
    private int _steps;

    private bool IsVirtual => shell.Subshells.IsVirtual;

    public bool IsConcurrent => _concurrent > 0;

    /// <summary>A signal to the process group would have to end the subshell but not the shell.</summary>
    private bool MustNotLinger => IsConcurrent || !shell.Traps.Dispositions.Trapped.IsEmpty || shell.Is(ShellOptions.Interactive);

    /// <summary>Gives each virtual subshell its own process. Only the innermost child returns.</summary>
    public void ForkAll() => ForkFrames(keepInnermost: false);

    /// <summary>Call before anything that can wait indefinitely.</summary>
    public void BeforeBlocking()
    {
        if (IsVirtual && MustNotLinger)
        {
            ForkAll();
        }
    }

    /// <summary>Only a regular file is sure not to block, and not to be a name for a captured descriptor.</summary>
    internal void BeforeOpening(ByteString path)
    {
        shell.Directory.BeforeInspecting(path);
        if (IsVirtual && !path.Is("/dev/null"u8)
            && FileSystem.TypeOf(path, followLink: false) is not (FileType.Regular or FileType.Unknown))
        {
            ForkAll();
        }
    }

    /// <summary>Call for each turn of a loop and each call.</summary>
    internal void Step()
    {
        if (IsVirtual && ++_steps > Patience)
        {
            _steps = 0;
            BeforeBlocking();
        }
    }

    /// <summary>
    /// Lets the innermost subshell, if it is virtual, start its last command from its parent's process.
    /// The command's processes go in the frame's job, and the subshell must then exit.
    /// </summary>
    internal SubshellFrame? TryDelegate(bool isPipeline)
    {
        if (!IsVirtual || (isPipeline && _frames[^1].IsPartOfJob))
        {
            return null;
        }

        ForkFrames(keepInnermost: true);
        SubshellFrame frame = _frames[^1];
        frame.State = SubshellState.Delegating;
        if (frame.Output is { } capture)
        {
            shell.Descriptors.OpenPipe(capture);
            shell.Descriptors.ConnectForNow(capture);
        }

        return frame;
    }

    internal void Enter(SubshellFrame frame)
    {
        if (shell.Subshells.Depth == MaxDepth)
        {
            throw shell.Diagnostics.Error($"subshells nested more than {MaxDepth} deep", ExitStatus.Misuse);
        }

        _steps = IsVirtual ? _steps : 0;
        _frames.Add(frame);
        _concurrent += frame.IsConcurrent ? 1 : 0;
        shell.Subshells.Enter(frame.Body);
    }

    internal void Leave(SubshellFrame frame)
    {
        _frames.RemoveAt(_frames.Count - 1);
        _concurrent -= frame.IsConcurrent ? 1 : 0;
        shell.Subshells.Leave();
    }

    /// <summary>Forks for a subshell that has only delegating ones around it. Returns true in the child.</summary>
    internal bool Fork(SubshellFrame frame)
    {
        if (frame.Output is { } capture)
        {
            shell.Descriptors.OpenPipe(capture);
        }

        if (!Fork(frame.Job ??= new Job(frame.Body)))
        {
            return false;
        }

        frame.State = SubshellState.Forked;
        for (int around = _frames.IndexOf(frame); around >= 0; around--)
        {
            _frames.RemoveAt(0);
            shell.Subshells.Keep();
        }

        _concurrent = _frames.Count(inner => inner.IsConcurrent);
        if (frame.Output is not null)
        {
            shell.Descriptors.ConnectForGood(frame.Output, frame.SavedDescriptorMark);
        }

        shell.Descriptors.Private.CloseOlderThan(frame.PrivateDescriptorMark);
        return true;
    }

    /// <summary>Forks a process for the job. Returns true in the child, whose traps and jobs are then a subshell's.</summary>
    internal bool Fork(Job job)
    {
        shell.BeforeChild();

        // A signal for the child must find the child's dispositions, not ours.
        int child;
        using (Signals.Block(SignalSet.All))
        {
            child = Processes.Fork();
            if (child == 0)
            {
                BecomeSubshell(job);
                return true;
            }

            shell.Jobs.AddProcess(job, child > 0 ? child : throw shell.Diagnostics.ResourceError("cannot fork"));
        }

        // A Ctrl-C from just before the fork reached only the shell, which is about to wait for this child.
        if (!job.IsAsynchronous && (Signals.Pending & shell.Traps.Aborts).Contains(Signal.Interrupt))
        {
            Processes.Kill(child, Signal.Interrupt);
        }

        return false;
    }

    private void BecomeSubshell(Job job)
    {
        if (job.IsControlled)
        {
            shell.Jobs.Control.Enlist(job, Processes.CurrentId);
        }

        shell.Jobs.EnterSubshell();
        shell.Traps.EnterSubshell(keepsIgnoringStops: !job.IsControlled);
        if (job.IsAsynchronous && !job.IsControlled)
        {
            shell.Traps.Dispositions.Request(Signal.Interrupt, Disposition.Ignore);
            shell.Traps.Dispositions.Request(Signal.Quit, Disposition.Ignore);
        }
    }

    private void ForkFrames(bool keepInnermost)
    {
        while (_frames.Find(frame => frame.State == SubshellState.Virtual) is { } outermost && !(keepInnermost && outermost == _frames[^1]))
        {
            if (!Fork(outermost))
            {
                throw new HandOverException(outermost);
            }
        }
    }
}

/// <summary>
/// Unwinds the parent to the start of a subshell that a child has taken over. It is an exception, not a
/// <see cref="Flow"/>, because the fork can come in the middle of an expansion; next to the fork it costs little.
/// </summary>
internal sealed class HandOverException(SubshellFrame frame) : Exception
{
    public SubshellFrame Frame { get; } = frame;
}
