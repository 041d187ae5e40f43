using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Jobs;

/// <summary>Keeps track of the shell's children: waits for them, and tells the user what became of them.</summary>
public sealed class JobTable(ShellEnvironment shell)
{
    private readonly Dictionary<int, ChildProcess> _living = [];
    private JobList? _own;

    /// <summary>The parent's jobs, which a subshell can list and signal, as in <c>kill $(jobs -p)</c>, but not wait for.</summary>
    private JobList? _inherited;
    private Job? _foreground;

    public JobControl Control { get; } = new(shell);

    /// <summary>The jobs that this shell environment started.</summary>
    public JobList Own => _own ??= new JobList(shell);

    /// <summary>The jobs to show and to signal.</summary>
    public JobList Visible => _inherited ?? Own;

    /// <summary><c>$!</c>.</summary>
    public int? LastBackgroundId { get; set; }

    /// <summary>Counts down the commands for which a warning about leaving still stands.</summary>
    public int ExitWarningAge { get; set; }

    public bool HasNotices => _own is not null && _own.All.Any(job => job.NeedsNotice);

    internal bool HasAny => _own is { All.Count: > 0 };

    /// <summary>Collects every change of state that is waiting. It also reaps orphans, which are ours when we are process 1.</summary>
    public void Poll()
    {
        while (Collect(block: false))
        {
        }
    }

    /// <summary>The notices of jobs that stopped or ended since the last call.</summary>
    public string TakeNotices()
    {
        Poll();
        List<Job> changed = [.. Own.All.Where(job => job.NeedsNotice)];
        string notices = string.Concat(changed.Select(job => job.IsRunning || !shell.Is(ShellOptions.Monitor) ? "" : Own.Describe(job)));
        foreach (Job job in changed)
        {
            job.NeedsNotice = false;
            if (job.HasEnded)
            {
                Own.Retire(job);
            }
        }

        return notices;
    }

    /// <summary>Whether an interactive shell may exit. The first attempt with jobs that would be hung up gets a warning instead.</summary>
    public bool ConfirmExit()
    {
        if (!shell.IsInteractive || ExitWarningAge > 0)
        {
            return true;
        }

        Poll();
        List<Job> endangered = [.. Own.All.Where(IsHungUpOnExit)];
        if (endangered.Count > 0)
        {
            shell.Diagnostics.Write(endangered.Exists(job => job.IsStopped) ? "You have stopped jobs\n" : "You have running jobs\n");
            ExitWarningAge = 2;
        }

        return endangered.Count == 0;
    }

    /// <summary>Continues a job in the foreground, and waits for it.</summary>
    public int ResumeInForeground(Job job)
    {
        Control.BeginForeground(job);
        Control.GiveTerminal(job);
        Resume(job);
        return WaitInForeground(job);
    }

    public void Resume(Job job)
    {
        job.Signal(Signal.Continue);
        job.NeedsNotice = false;
        Own.Touch(job);
        foreach (ChildProcess process in job.Processes)
        {
            process.Status = process.Status.IsStopped ? WaitStatus.Running : process.Status;
        }
    }

    /// <summary>Waits as the <c>wait</c> built-in does. Returns the signal that cut it short, or null.</summary>
    public int? WaitUntil(Func<bool> isDone)
    {
        SignalSet interrupts = shell.Traps.Interrupts;
        while (true)
        {
            // The flag is cleared before polling, so that a child that ends after the poll raises it again.
            bool childSignalled = Signals.Take(Signal.Child);
            Poll();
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
                shell.Traps.Runner.CheckAborts();
                return pending.First;
            }

            Signals.WaitForInput(-1, interrupts.With(Signal.Child));
        }
    }

    internal Job Create(Command command, bool isAsynchronous = false)
    {
        var job = new Job(command)
        {
            IsControlled = Control.IsActive,
            IsAsynchronous = isAsynchronous,
            UsesPipeFail = shell.Is(ShellOptions.PipeFail),
        };
        if (job.IsControlled || isAsynchronous)
        {
            shell.Traps.Dispositions.Need(Signal.Child, Disposition.Catch);
        }

        if (job.IsControlled && !isAsynchronous)
        {
            Control.BeginForeground(job);
        }

        return job;
    }

    /// <summary>Call before making any process.</summary>
    internal void BeforeChild()
    {
        shell.Traps.Dispositions.PrepareForChildren();
        shell.Descriptors.ShareInput();
    }

    internal void AddProcess(Job job, int id)
    {
        var process = new ChildProcess(job, id, WaitStatus.Running);
        job.Processes.Add(process);
        _living[id] = process;
        if (job.IsControlled)
        {
            Control.Enlist(job, id);
        }
    }

    internal void AddInBackground(Job job)
    {
        _inherited = null;
        Own.Add(job);
        LastBackgroundId = job.Processes[^1].Id;
        if (shell.IsInteractive)
        {
            shell.Diagnostics.Write($"[{job.Number}] {LastBackgroundId}\n");
        }
    }

    /// <summary>Waits until the job ends or, under job control, stops. Returns its exit status.</summary>
    internal int WaitInForeground(Job job)
    {
        _foreground = job;
        while (job.IsControlled ? job.IsRunning : !job.HasEnded)
        {
            if (!Collect(block: true) && Errors.Last == Errno.NoChild)
            {
                // The children were reaped behind our back; their statuses are lost.
                job.Processes.ForEach(process =>
                    process.Status = process.Status.HasEnded ? process.Status : WaitStatus.Exited(ExitStatus.NotFound));
            }

            if (Signals.Pending.Overlaps(shell.Traps.Aborts & SignalSet.Of(Signal.HangUp)))
            {
                shell.Traps.Runner.CheckAborts();
            }

            NotifyAtOnce();
        }

        _foreground = null;
        Control.EndForeground(job);
        return job.IsStopped ? Suspend(job) : Finish(job);
    }

    /// <summary>Passes a hang-up on to every job.</summary>
    internal void HangUpAll()
    {
        foreach (Job job in _foreground is null ? Own.All : Own.All.Append(_foreground).Distinct())
        {
            if (job.IsStopped || (!job.HasEnded && (job == _foreground || !shell.Is(ShellOptions.NoHup))))
            {
                HangUp(job);
            }
        }
    }

    /// <summary>Call just before this process ends.</summary>
    internal void Leave()
    {
        if (shell.IsInteractive && Control.HasLostTerminal)
        {
            // The end of input can arrive before the signal does.
            HangUpAll();
        }
        else if (shell.IsInteractive)
        {
            Poll();
            Own.All.Where(IsHungUpOnExit).ToList().ForEach(HangUp);
        }

        Control.Release();
    }

    internal void EnterSubshell()
    {
        (_inherited, _own, _foreground) = (_inherited ?? _own, null, null);
        _living.Clear();
        Control.EnterSubshell();
    }

    private static void HangUp(Job job)
    {
        job.Signal(Signal.HangUp);
        job.Signal(Signal.Continue);
    }

    private bool IsHungUpOnExit(Job job) =>
        job.IsStopped || (job.IsRunning && shell.Is(ShellOptions.Login) && !shell.Is(ShellOptions.NoHup));

    private void NotifyAtOnce()
    {
        if (shell.Is(ShellOptions.Notify) && shell.IsInteractive && HasNotices)
        {
            shell.Diagnostics.Write(TakeNotices());
        }
    }

    private int Suspend(Job job)
    {
        _inherited = null;
        Own.Add(job);
        if (!shell.IsInteractive)
        {
            return job.Status.ExitStatus;
        }

        // The rest of the command line was meant to follow the job's end, so it is dropped.
        shell.Diagnostics.Write($"\n{Own.Describe(job)}");
        throw new InterruptException(job.Status.Signal);
    }

    private int Finish(Job job)
    {
        _own?.Remove(job);
        WaitStatus status = job.Status;
        if (status is { WasKilled: true, Signal: Signal.Interrupt } && job.IsControlled && shell.Traps.Aborts.Contains(Signal.Interrupt))
        {
            // The job had the terminal, so the Ctrl-C that must end a loop around it did not reach the shell.
            Signals.MarkPending(Signal.Interrupt);
        }
        else if (status is { WasKilled: true, Signal: not (Signal.Interrupt or Signal.Pipe) }
            && (shell.IsInteractive || Signal.IsFault(status.Signal) || shell.Descriptors.IsTerminal(Descriptor.StandardError)))
        {
            // A script's own standard error stays clean, unless a crash would go unmentioned or someone is watching.
            shell.Diagnostics.Write($"{JobList.StateOf(status)}\n");
        }

        return status.ExitStatus;
    }

    private bool Collect(bool block)
    {
        int id = Processes.WaitForAny(block, out WaitStatus status);
        if (id > 0 && _living.TryGetValue(id, out ChildProcess? process))
        {
            process.Status = status;
            if (status.HasEnded)
            {
                _living.Remove(id);
            }

            process.Job.NeedsNotice = process.Job != _foreground && !process.Job.IsRunning;
            if (status.IsStopped)
            {
                Own.Touch(process.Job);
            }
        }

        return id > 0;
    }
}
