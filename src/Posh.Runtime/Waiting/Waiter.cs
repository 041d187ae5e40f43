using Posh.Runtime.Scripts;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Waiting;

/// <summary>The one place where the shell waits, for its children or for input. It reaps children and notices signals meanwhile.</summary>
public sealed class Waiter(ShellEnvironment shell, TrapRunner traps)
{
    private readonly JobTable _jobs = shell.Jobs;

    /// <summary>Waits as the <c>wait</c> built-in does. Returns the signal that cut it short, or null.</summary>
    public int? WaitUntil(Func<bool> isDone)
    {
        SignalSet interrupts = shell.Traps.Interrupts;
        while (true)
        {
            // The flag is cleared before polling, so that a child that ends after the poll raises it again.
            bool childSignalled = Signals.Take(Signal.Child);
            _jobs.Poll();
            shell.Limits.Forget();
            NotifyAtOnce();
            SignalSet pending = Signals.Pending.With(Signal.Child, childSignalled) & interrupts;
            if (pending.Contains(Signal.Child))
            {
                Signals.MarkPending(Signal.Child);
            }

            // A trap on SIGCHLD must not hide the status of the very child that raised it.
            bool isInterrupted = !pending.With(Signal.Child, false).IsEmpty;
            if (!isInterrupted && isDone())
            {
                return null;
            }

            if (!pending.IsEmpty)
            {
                traps.CheckAborts();
                return pending.First;
            }

            Signals.WaitForInput(-1, interrupts.With(Signal.Child));
        }
    }

    /// <summary>Waits until the job ends or, under job control, stops. Returns its exit status.</summary>
    /// <param name="otherwise">The status if none of its processes could be started.</param>
    public int WaitInForeground(Job job, int otherwise = 0)
    {
        while (shell.Descriptors.Connected is { } capture)
        {
            Collect(capture);
        }

        if (job.Processes.Count == 0)
        {
            return otherwise;
        }

        _jobs.Foreground = job;
        while (job.IsControlled ? job.IsRunning : !job.HasEnded)
        {
            if (!_jobs.Collect(block: true) && Errors.Last == Errno.NoChild)
            {
                // The children were reaped behind our back; their statuses are lost.
                job.Processes.ForEach(process =>
                    process.Status = process.Status.HasEnded ? process.Status : WaitStatus.Exited(ExitStatus.NotFound));
            }

            if (Signals.Pending.Overlaps(shell.Traps.Aborts & SignalSet.Of(Signal.HangUp)))
            {
                traps.CheckAborts();
            }

            NotifyAtOnce();
        }

        _jobs.Foreground = null;
        _jobs.Control.EndForeground(job);
        return job.IsStopped ? Suspend(job) : Finish(job);
    }

    /// <summary>Waits until a real descriptor can be read. False if one of the signals, or the deadline, came first.</summary>
    /// <param name="readFollows">With nothing to notice, that read can do the waiting.</param>
    internal bool WaitForInput(int descriptor, SignalSet interrupts, long? deadline = null, bool readFollows = true)
    {
        bool reaps = shell.Traps.Dispositions.Catches(Signal.Child) && !interrupts.Contains(Signal.Child);
        if ((!reaps && readFollows && interrupts.IsEmpty && deadline is null) || IsReadRefused(descriptor, deadline))
        {
            return true;
        }

        if (!reaps)
        {
            return Signals.WaitForInput(descriptor, interrupts, deadline);
        }

        bool isReady, wasSignalled = false;
        while (!(isReady = Signals.WaitForInput(descriptor, interrupts.With(Signal.Child), deadline)) && Signals.Take(Signal.Child))
        {
            wasSignalled = true;
            _jobs.Poll();
        }

        // A trap may still be owed.
        if (wasSignalled)
        {
            Signals.MarkPending(Signal.Child);
        }

        return isReady;
    }

    /// <summary>Appends all that a real descriptor has to give.</summary>
    internal bool ReadToEnd(int descriptor, ByteBuffer text)
    {
        while (true)
        {
            WaitForInput(descriptor, default);
            int count = Descriptor.Read(descriptor, text.Reserve(Descriptor.PipeCapacity));
            if (count <= 0)
            {
                return count == 0;
            }

            text.Advance(count);
        }
    }

    /// <summary>The read would fail at once, or stop a shell that is in the background, but a poll would only sleep.</summary>
    private static bool IsReadRefused(int descriptor, long? deadline) =>
        !Descriptor.Allows(descriptor, writing: false) || (deadline is null && Terminal.IsInBackgroundOf(descriptor));

    private static SignalSet SignalsThatEnded(Job job)
    {
        SignalSet signals = default;
        foreach (ChildProcess process in job.Processes)
        {
            signals = process.Status.WasKilled ? signals.With(process.Status.Signal) : signals;
        }

        return signals;
    }

    private void Collect(Capture capture)
    {
        using (capture)
        {
            capture.WriteEnd!.Dispose();
            ReadToEnd(capture.ReadEnd!.Number, capture.Text);
        }
    }

    private void NotifyAtOnce()
    {
        if (shell.Is(ShellOptions.Notify) && shell.IsInteractive && _jobs.HasNotices)
        {
            shell.Diagnostics.Write(_jobs.TakeNotices());
        }
    }

    private int Suspend(Job job)
    {
        _jobs.List(job);
        if (!shell.IsInteractive)
        {
            return job.Status.ExitStatus;
        }

        // The rest of the command line was meant to follow the job's end, so it is dropped.
        shell.Diagnostics.Write($"\n{_jobs.Own.Describe(job)}");
        throw new InterruptException(job.Status.Signal);
    }

    private int Finish(Job job)
    {
        _jobs.Forget(job);
        if (job.Processes.Exists(process => process.Id != 0))
        {
            shell.Limits.Forget();
            shell.Subshells.Forker!.AfterWait(SignalsThatEnded(job));
        }

        if (job.IsControlled && shell.Traps.Aborts.Contains(Signal.Interrupt)
            && job.Processes.Exists(process => process.Status is { WasKilled: true, Signal: Signal.Interrupt }))
        {
            // The job had the terminal, so the Ctrl-C that must end a loop around it did not reach the shell.
            // Nor need it have reached the last command, which may not yet have started.
            Signals.MarkPending(Signal.Interrupt);
        }
        else
        {
            FatalSignals.MentionInForeground(shell, job);
        }

        return job.Status.ExitStatus;
    }
}
