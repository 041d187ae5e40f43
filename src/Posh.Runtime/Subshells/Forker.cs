using System.Runtime.InteropServices;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.State.Undo;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>
/// The subshells under way. Each starts virtual: in its parent's process, under an undo log. At the first step that is
/// not known to be safe it forks; the child goes on from that very step, and the parent undoes what was done so far.
/// </summary>
internal sealed class Forker(ShellEnvironment shell) : IForker
{
    public const int MaxDepth = 2000;

    /// <summary>A subshell forks after so many loop turns, calls and the like, or after taking so many bytes.</summary>
    private const int MostSteps = 2000, MostMemory = 16 << 20;

    /// <summary>While it could miss a signal to the group, it also forks after so many milliseconds.</summary>
    private const int MostTime = 10;

    /// <summary>It forks, too, rather than wait for more filters, or pipelines of them, than this.</summary>
    private const int MostFilters = 6;

    /// <summary>Nesting earns more steps, since each fork in a long chain is slower than the last.</summary>
    private const int StepsPerLevel = 4;

    /// <summary>Those that have no process of their own, outermost first.</summary>
    private readonly List<SubshellFrame> _frames = [];
    private int _steps;
    private int _filters;
    private long _memoryLimit;
    private long? _deadline;

    /// <summary>How many of the frames must not fork now, because processes that they are about to wait for are ours.</summary>
    private int _pinned;

    public ReadOnlySpan<SubshellFrame> Frames => CollectionsMarshal.AsSpan(_frames);

    public Succession Succession { get; } = new(shell);

    /// <summary>Some subshells are in the middle of starting processes, without one of their own.</summary>
    public bool HasPinned => _pinned > 0;

    /// <summary>The innermost subshell is the only one that is not pinned, of several.</summary>
    public bool IsNextToPinned => HasPinned && _pinned == _frames.Count - 1;

    /// <summary>This process's parent is not its subshell's parent, so no program may take its place and look there.</summary>
    public bool IsFostered { get; private set; }

    /// <summary>A subshell must be a process from its start: it could meet a limit, drop a lock, or owe a SIGCHLD or a wait.</summary>
    public bool MustForkAtOnce =>
        !shell.TakesShortcuts || shell.Limits.AreTight || shell.Descriptors.MayHoldLock
        || shell.Traps.Dispositions.Trapped.Contains(Signal.Child) || shell.Traps.Dispositions.HidesChildren
        || (shell.Is(ShellOptions.Notify) && shell.IsInteractive);

    /// <summary>
    /// A signal to the group could go astray: with so much data that any step may be long, or behind an earlier one that still waits.
    /// </summary>
    public bool CouldMissSignal => shell.Traps.OutlivesSignals
        && (GC.GetTotalMemory(forceFullCollection: false) > MostMemory || Signals.Pending.Overlaps(shell.Traps.Dispositions.Trapped));

    /// <summary>Gives each virtual subshell its own process. Only the innermost child returns.</summary>
    public void ForkAll() => ForkOuter(keep: 0);

    /// <summary>Gives a process to every virtual subshell but the innermost <paramref name="keep"/>.</summary>
    public void ForkOuter(int keep)
    {
        while (_frames.Count - _pinned > keep)
        {
            SubshellFrame outermost = _frames[_pinned];
            if (!Fork(outermost))
            {
                throw new HandOverException(outermost);
            }
        }
    }

    /// <summary>Keeps the subshells around the innermost one virtual, until that and the rest of its pipeline have started.</summary>
    public void PinOuter() => _pinned = _frames.Count - 1;

    public bool TryCountFilter() => ++_filters <= MostFilters;

    public void CountStep()
    {
        Contact.CountStep();
        if (_frames.Count > 0
            && (++_steps > MostSteps + (StepsPerLevel * _frames.Count) || GC.GetAllocatedBytesForCurrentThread() > _memoryLimit
                || (_deadline is { } deadline && Environment.TickCount64 > deadline)))
        {
            ForkAll();
        }
    }

    public void AfterWait(SignalSet fatal)
    {
        if (_frames.Count > 0 && (fatal & Signals.Pending) is { IsEmpty: false } shared)
        {
            if (!Fork(_frames[0]))
            {
                throw new HandOverException(_frames[0]);
            }

            Signals.Die(shared.First);
        }

        _deadline = _deadline is null ? null : Environment.TickCount64 + MostTime;
    }

    public void Enter(SubshellFrame frame)
    {
        if (shell.Subshells.Depth == MaxDepth)
        {
            throw shell.Diagnostics.Error($"subshells nested more than {MaxDepth} deep", ExitStatus.Misuse);
        }

        // A later command of a pipeline of filters must not wait for anything, as the earlier ones may be waiting for it.
        if (HasPinned && _frames.Count > _pinned)
        {
            ForkAll();
        }

        if (_frames.Count == 0)
        {
            (_steps, _filters, _memoryLimit) = (0, 0, GC.GetAllocatedBytesForCurrentThread() + MostMemory);
            _deadline = shell.Traps.OutlivesSignals ? Environment.TickCount64 + MostTime : null;
        }

        _frames.Add(frame);
        shell.Subshells.Enter(frame.Body);
        if (frame.Input is { } input)
        {
            shell.Descriptors.Duplicate(input, Descriptor.StandardInput);
        }

        if (frame.Output is { } output)
        {
            shell.Descriptors.CaptureOutput(output);
        }

        shell.Descriptors.MakeLasting(frame.RedirectionMark);
    }

    public void Leave(SubshellFrame frame)
    {
        _frames.RemoveAt(_frames.Count - 1);
        _pinned = _frames.Count < _pinned || (_frames.Count == _pinned && frame.Followers.IsEmpty) ? 0 : _pinned;
        shell.Subshells.Leave();
        frame.Gate?.Dispose();
        shell.Descriptors.Private.CloseOwnSince(frame.PrivateDescriptorMark);
    }

    /// <summary>Forks for the outermost subshell that is not pinned. Returns true in the child.</summary>
    public bool Fork(SubshellFrame frame)
    {
        DescriptorTable descriptors = shell.Descriptors;
        bool hasOpened = descriptors.Private.Serial != frame.PrivateDescriptorMark;
        if (HasPinned)
        {
            descriptors.CapturesAt(frame.RedirectionMark).ForEach(descriptors.Connect);
        }

        if (frame.Output is { } output)
        {
            descriptors.Connect(output);
        }

        // The child must not go on while the parent still has its files or its folder: it may let go of one, to unlock or unmount.
        frame.Gate = hasOpened ? new Gate(descriptors.Private.CreatePipe()) : null;
        if (!Fork(frame.Job ??= new Job(frame.Body), frame.ObserverMark))
        {
            return false;
        }

        frame.Gate?.Pass();
        TakeOver(frame);
        return true;
    }

    /// <summary>Forks a process for the job. Returns true in the child, whose traps and jobs are then a subshell's.</summary>
    public bool Fork(Job job, long observerMark = 0)
    {
        shell.BeforeChild();
        shell.Functions.BuildForChildren(shell.Parsing.Stack, keepsTrees: shell.Observer is not null);

        // A signal for the child must find the child's dispositions, not ours.
        int child;
        using (Signals.Block(SignalSet.All))
        {
            child = Processes.Fork();
            if (child == 0)
            {
                shell.Observer?.AfterFork(observerMark, job.IsAsynchronous);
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

    private void TakeOver(SubshellFrame frame)
    {
        (frame.IsForked, IsFostered) = (true, HasPinned);
        for (; _pinned >= 0; _pinned--)
        {
            _frames.RemoveAt(0);
            shell.Subshells.Keep();
        }

        _pinned = 0;
        int end = _frames.Count > 0 ? _frames[0].RedirectionMark : shell.Descriptors.SavedCount;
        shell.Descriptors.ApplyForSubshell(frame.RedirectionMark, end);
        shell.Descriptors.Private.CloseOlderThan(frame.PrivateDescriptorMark);
    }

    private void BecomeSubshell(Job job)
    {
        if (job.IsControlled)
        {
            shell.Jobs.Control.Enlist(job, Processes.CurrentId);
        }

        Succession.Begin(job);
        shell.Jobs.EnterSubshell(isInPipeline: job.Command is Pipeline);
        shell.Traps.EnterSubshell(keepsIgnoringStops: !job.IsControlled);
        if (job.IsAsynchronous && !job.IsControlled)
        {
            shell.Traps.Dispositions.Request(Signal.Interrupt, Disposition.Ignore);
            shell.Traps.Dispositions.Request(Signal.Quit, Disposition.Ignore);
        }
    }
}

/// <summary>
/// Unwinds the parent to the start of a subshell that a child has taken over. It is an exception, not a
/// <see cref="Flow"/>, because the fork can come in the middle of an expansion.
/// </summary>
internal sealed class HandOverException(SubshellFrame frame) : Exception
{
    public SubshellFrame Frame { get; } = frame;
}
