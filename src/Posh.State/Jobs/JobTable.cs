using Posh.State.Options;
using Posh.State.Traps;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.State.Jobs;

/// <summary>Keeps track of the shell's children: what became of them, and what to tell the user.</summary>
public sealed class JobTable
{
    private readonly Dictionary<int, ChildProcess> _living = [];
    private readonly Settings _settings;
    private readonly SignalDispositions _signals;
    private readonly IErrors _errors;
    private JobList? _own;

    /// <summary>The parent's jobs, which a subshell can list and signal, as in <c>kill $(jobs -p)</c>, but not wait for.</summary>
    private JobList? _inherited;

    /// <summary>A listing from here is probably only counted, and must leave failures for one that leads to <c>wait</c>.</summary>
    private bool _isInPipeline;

    internal JobTable(Settings settings, SignalDispositions signals, JobControl control, IErrors errors) =>
        (_settings, _signals, Control, _errors) = (settings, signals, control, errors);

    public JobControl Control { get; }

    /// <summary>The job that the shell is waiting for.</summary>
    public Job? Foreground { get; set; }

    /// <summary>The jobs that this shell environment started.</summary>
    public JobList Own => _own ??= new JobList();

    /// <summary>The jobs to show and to signal.</summary>
    public JobList Visible => _inherited ?? Own;

    /// <summary><c>$!</c>.</summary>
    public int? LastBackgroundId { get; set; }

    /// <summary>Counts down the commands for which a warning about leaving still stands.</summary>
    public int ExitWarningAge { get; set; }

    public bool HasNotices => _own is not null && _own.All.Any(job => job.NeedsNotice);

    public bool HasAny => _own is { All.Count: > 0 };

    /// <summary>What <c>jobs</c> is to list.</summary>
    public List<Job> TakeListing() => _inherited?.TakeListingInSubshell(showsFailures: !_isInPipeline) ?? [.. Own.All];

    /// <summary>Collects every change of state that is waiting. It also reaps orphans, which are ours when we are process 1.</summary>
    public void Poll()
    {
        while (Collect(block: false))
        {
        }
    }

    /// <summary>Call at the start. Children that the shell did not start must be reaped too, though it may never wait.</summary>
    public void ExpectStrays()
    {
        if (Processes.AdoptsOrphans || Processes.WaitForAny(block: false, out _) >= 0)
        {
            _signals.Need(Signal.Child, Disposition.Catch);
            Poll();
        }
    }

    /// <summary>The notices of jobs that stopped or ended since the last call.</summary>
    public string TakeNotices()
    {
        Poll();
        List<Job> changed = [.. Own.All.Where(job => job.NeedsNotice)];
        string notices =
            string.Concat(changed.Select(job => job.IsRunning || !_settings.Is(ShellOptions.Monitor) ? "" : Own.Describe(job)));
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
        if (!_settings.IsInteractive || ExitWarningAge > 0)
        {
            return true;
        }

        Poll();
        List<Job> endangered = [.. Own.All.Where(IsHungUpOnExit)];
        if (endangered.Count > 0)
        {
            _errors.Write(endangered.Exists(job => job.IsStopped) ? "You have stopped jobs\n" : "You have running jobs\n");
            ExitWarningAge = 2;
        }

        return endangered.Count == 0;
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

    public Job Create(Command command, bool isAsynchronous = false)
    {
        var job = new Job(command)
        {
            IsControlled = Control.IsActive,
            IsAsynchronous = isAsynchronous,
            UsesPipeFail = _settings.Is(ShellOptions.PipeFail),
        };
        if (job.IsControlled || isAsynchronous)
        {
            _signals.Need(Signal.Child, Disposition.Catch);
        }

        if (job.IsControlled && !isAsynchronous)
        {
            Control.BeginForeground(job);
        }

        return job;
    }

    public Job CreateSubstitution(Command body)
    {
        _signals.Need(Signal.Child, Disposition.Catch);
        return new Job(body) { IsSubstitution = true };
    }

    public void AddSubstitution(Job job)
    {
        Own.AddUnlisted(job);
        LastBackgroundId = job.Processes[^1].Id;
    }

    public void AddProcess(Job job, int id)
    {
        var process = new ChildProcess(job, id, WaitStatus.Running);
        job.Processes.Add(process);
        _living[id] = process;
        if (job.IsControlled)
        {
            Control.Enlist(job, id);
        }
    }

    public void List(Job job)
    {
        _inherited = null;
        Own.Add(job);
    }

    public void BringToForeground(Job job)
    {
        Control.BeginForeground(job);
        Control.GiveTerminal(job);
        Resume(job);
    }

    public void Forget(Job job) => _own?.Remove(job);

    public void AddInBackground(Job job)
    {
        List(job);
        LastBackgroundId = job.Processes[^1].Id;
        if (_settings.IsInteractive)
        {
            _errors.Write($"[{job.Number}] {LastBackgroundId}\n");
        }
    }

    /// <summary>Passes a hang-up on to every job.</summary>
    public void HangUpAll()
    {
        foreach (Job job in Foreground is null ? Own.All : Own.All.Append(Foreground).Distinct())
        {
            if (job.IsStopped || (!job.HasEnded && (job == Foreground || !(job.IsSparedHangUp || _settings.Is(ShellOptions.NoHup)))))
            {
                HangUp(job);
            }
        }
    }

    /// <summary>Call just before this process ends.</summary>
    public void Leave()
    {
        if (_settings.IsInteractive && Control.HasLostTerminal)
        {
            // The end of input can arrive before the signal does.
            HangUpAll();
        }
        else if (_settings.IsInteractive)
        {
            // Without a warning, as at the end of a script or under set -e, running jobs are left alone.
            Poll();
            Own.All.Where(job => job.IsStopped || (ExitWarningAge > 0 && IsHungUpOnExit(job))).ToList().ForEach(HangUp);
        }

        Control.Release();
    }

    public void EnterSubshell(bool isInPipeline = false)
    {
        _isInPipeline = isInPipeline || (_isInPipeline && _inherited is not null);
        (_inherited, _own, Foreground) = (_inherited ?? _own, null, null);
        _living.Clear();
        Control.EnterSubshell();
    }

    private static void HangUp(Job job)
    {
        job.Signal(Signal.HangUp);
        job.Signal(Signal.Continue);
    }

    /// <summary>A shell that runs <c>-c</c> gives no warning, so it must leave running jobs alone.</summary>
    private bool IsHungUpOnExit(Job job) =>
        job.IsStopped
        || (job is { IsRunning: true, IsSparedHangUp: false } && _settings.Is(ShellOptions.Login)
            && !_settings.Is(ShellOptions.NoHup | ShellOptions.CommandString));

    /// <summary>Takes note of one child that has changed state. False if none has, or if a signal came first.</summary>
    public bool Collect(bool block)
    {
        int id = Processes.WaitForAny(block, out WaitStatus status);
        if (id > 0 && _living.TryGetValue(id, out ChildProcess? process))
        {
            process.Status = status;
            if (status.HasEnded)
            {
                _living.Remove(id);
            }

            process.Job.NeedsNotice = process.Job != Foreground && !process.Job.IsRunning;
            if (status.IsStopped)
            {
                Own.Touch(process.Job);
            }
        }

        return id > 0;
    }
}
