using Posh.Runtime.Commands;
using Posh.State.Jobs;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>Finds the jobs that operands name.</summary>
internal static class JobOperands
{
    /// <summary>Adds the job of each operand, and reports those that name none. Returns the status.</summary>
    public static int FindAll(Invocation call, JobList jobs, List<Job> found)
    {
        int status = 0;
        foreach (ByteString id in call.Operands)
        {
            if (jobs.Find(id, out string problem) is { } job)
            {
                found.Add(job);
            }
            else
            {
                status = call.Report(problem);
            }
        }

        return status;
    }

    /// <summary>Returns null after reporting why the job cannot be resumed.</summary>
    public static Job? FindResumable(Invocation call, ByteString? id)
    {
        JobTable table = call.Shell.Jobs;
        if (!table.Control.IsActive)
        {
            throw call.Error("job control is off");
        }

        table.Poll();
        string problem = "there is no current job";
        Job? job = id is { } given ? table.Own.Find(given, out problem) : table.Own.Current;
        if (job is not { IsControlled: true })
        {
            call.Report(job is null ? problem : $"%{job.Number}: was started without job control");
            return null;
        }

        return job;
    }
}
