using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.State.Jobs;

/// <param name="id">0 for a command of a pipeline that finished without a process.</param>
public sealed class ChildProcess(Job job, int id, WaitStatus status)
{
    public Job Job { get; } = job;

    public int Id { get; } = id;

    public WaitStatus Status { get; set; } = status;
}

/// <summary>The processes of one pipeline or asynchronous list.</summary>
public sealed class Job(Command command)
{
    public Command Command { get; } = command;

    public List<ChildProcess> Processes { get; } = new(capacity: 2);

    /// <summary>0 until it is in the job list.</summary>
    public int Number { get; internal set; }

    /// <summary>Its processes get a process group of their own.</summary>
    public bool IsControlled { get; init; }

    /// <summary>The process group of a controlled job.</summary>
    public int Group { get; internal set; }

    public bool IsAsynchronous { get; init; }

    /// <summary>It runs beside the command that named it, and is in no list that the user sees.</summary>
    public bool IsSubstitution { get; init; }

    /// <summary>The shell does not hang it up while it is running.</summary>
    public bool IsSparedHangUp { get; set; }

    public bool UsesPipeFail { get; init; }

    public bool IsRunning => Processes.Exists(process => process.Status.IsRunning);

    public bool HasEnded => Processes.TrueForAll(process => process.Status.HasEnded);

    /// <summary>The system still has one of its processes.</summary>
    public bool Exists => Processes.Exists(process => !process.Status.HasEnded && Unix.Processes.Exists(process.Id));

    public bool IsStopped => !IsRunning && !HasEnded;

    /// <summary>The status that stands for the whole job.</summary>
    public WaitStatus Status => IsRunning ? WaitStatus.Running
        : (Processes.FindLast(process => process.Status.IsStopped)
            ?? (UsesPipeFail ? Processes.FindLast(process => process.Status.ExitStatus != 0) : null)
            ?? Processes[^1]).Status;

    /// <summary>It stopped or ended, and the user has not been told.</summary>
    public bool NeedsNotice { get; set; }

    /// <summary>When it was last started, stopped or resumed, for choosing the current job.</summary>
    internal long Recency { get; set; }

    /// <summary>The terminal's modes when it was stopped.</summary>
    internal TerminalModes? Modes { get; set; }

    public bool Signal(int signal)
    {
        if (IsControlled)
        {
            return Unix.Processes.Kill(-Group, signal);
        }

        bool sent = false;
        Errors.Last = Errno.NoProcess;
        foreach (ChildProcess process in Processes)
        {
            sent |= !process.Status.HasEnded && Unix.Processes.Kill(process.Id, signal);
        }

        return sent;
    }
}
