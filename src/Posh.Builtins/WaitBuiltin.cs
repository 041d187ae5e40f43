using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Jobs;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>wait [-n] [pid | job_id...]</c>.</summary>
internal static class WaitBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        if (call.LastOption(shell.IsStrict ? "" : "n") == 'n')
        {
            return WaitForNext(call);
        }

        if (call.Operands.IsEmpty)
        {
            return WaitForAll(call);
        }

        JobList jobs = shell.Jobs.Own;
        int status = 0;
        foreach (ByteString operand in call.Operands)
        {
            Job? job = Find(call, operand, out int process, out string? problem);
            if (job is null)
            {
                status = problem is null ? jobs.TakeRemembered(process) ?? ExitStatus.NotFound : call.Report(problem, ExitStatus.NotFound);
            }
            else if (call.Interpreter.Waiter.WaitUntil(() => job.HasEnded) is { } signal)
            {
                return ExitStatus.OfSignal(signal);
            }
            else
            {
                status = Collect(shell, job, process);
            }
        }

        return status;
    }

    /// <param name="process">0 for a job ID.</param>
    /// <param name="problem">Why a job ID gives none.</param>
    private static Job? Find(Invocation call, ByteString operand, out int process, out string? problem)
    {
        (process, problem) = (0, null);
        return operand.StartsWith('%') ? call.Shell.Jobs.Own.Find(operand, out problem)
            : Numbers.TryParseCount(Numbers.Unpadded(operand), out process) ? call.Shell.Jobs.Own.FindByProcess(process)
            : throw call.UsageError($"{operand}: not a process ID or a job ID");
    }

    /// <summary>A job that ended earlier, and has not been reported, counts as the next.</summary>
    private static int WaitForNext(Invocation call)
    {
        JobList jobs = call.Shell.Jobs.Own;
        List<Job> candidates = call.Operands.IsEmpty ? [.. jobs.All] : [];
        foreach (ByteString operand in call.Operands)
        {
            if (Find(call, operand, out int process, out _) is { } job)
            {
                candidates.Add(job);
            }
            else if (jobs.TakeRemembered(process) is { } status)
            {
                return status;
            }
            else
            {
                call.Report($"{operand}: no such job");
            }
        }

        if (call.Interpreter.Waiter.WaitUntil(() => candidates.Exists(job => job.HasEnded) || !candidates.Exists(job => job.IsRunning))
            is { } signal)
        {
            return ExitStatus.OfSignal(signal);
        }

        if (candidates.Find(job => job.HasEnded) is not { } ended)
        {
            return ExitStatus.NotFound;
        }

        FatalSignals.MentionAfterWait(call.Shell, ended);

        // The script is not told which it was, so it may yet ask for each by its process id.
        jobs.Retire(ended);
        return ended.Status.ExitStatus;
    }

    private static int WaitForAll(Invocation call)
    {
        JobList jobs = call.Shell.Jobs.Own;

        // As in bash, a process substitution counts if it is the last thing that was started.
        Job? last = call.Shell.Jobs.LastBackgroundId is { } id ? jobs.FindByProcess(id) : null;
        if (call.Interpreter.Waiter.WaitUntil(() => jobs.All.All(job => job.HasEnded) && last?.HasEnded != false) is { } signal)
        {
            return ExitStatus.OfSignal(signal);
        }

        foreach (Job job in jobs.All)
        {
            FatalSignals.MentionAfterWait(call.Shell, job);
        }

        jobs.ForgetEnded();
        return 0;
    }

    /// <summary>The last process stands for its whole pipeline. Any other gives its own status, and leaves the job known.</summary>
    private static int Collect(ShellEnvironment shell, Job job, int process)
    {
        if (process != 0 && process != job.Processes[^1].Id)
        {
            return job.Processes.Find(candidate => candidate.Id == process)!.Status.ExitStatus;
        }

        FatalSignals.MentionAfterWait(shell, job);
        shell.Jobs.Own.Remove(job);
        shell.Jobs.Own.TakeRemembered(job.Processes[^1].Id);
        return job.Status.ExitStatus;
    }
}
