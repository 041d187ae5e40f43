using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Jobs;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>wait [pid | job_id...]</c>.</summary>
internal static class WaitBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        call.LastOption("");
        if (call.Operands.IsEmpty)
        {
            return WaitForAll(call);
        }

        JobList jobs = shell.Jobs.Own;
        int status = 0;
        foreach (ByteString operand in call.Operands)
        {
            int process = 0;
            string? problem = null;
            Job? job = operand.StartsWith('%') ? jobs.Find(operand, out problem)
                : Numbers.TryParseCount(operand, out process) ? jobs.FindByProcess(process)
                : throw call.UsageError($"{operand}: not a process ID or a job ID");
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
                status = Collect(jobs, job, process);
            }
        }

        return status;
    }

    private static int WaitForAll(Invocation call)
    {
        JobList jobs = call.Shell.Jobs.Own;
        if (call.Interpreter.Waiter.WaitUntil(() => jobs.All.All(job => job.HasEnded)) is { } signal)
        {
            return ExitStatus.OfSignal(signal);
        }

        jobs.ForgetEnded();
        return 0;
    }

    /// <summary>The last process stands for its whole pipeline. Any other gives its own status, and leaves the job known.</summary>
    private static int Collect(JobList jobs, Job job, int process)
    {
        if (process != 0 && process != job.Processes[^1].Id)
        {
            return job.Processes.Find(candidate => candidate.Id == process)!.Status.ExitStatus;
        }

        jobs.Remove(job);
        jobs.TakeRemembered(job.Processes[^1].Id);
        return job.Status.ExitStatus;
    }
}
