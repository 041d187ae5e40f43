using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Jobs;

namespace Posh.Builtins;

/// <summary><c>jobs [-l|-p] [job_id...]</c>.</summary>
internal static class JobsBuiltin
{
    public static Flow Run(Invocation call)
    {
        char format = call.LastOption("lp");
        call.Shell.Jobs.Poll();
        JobList jobs = call.Shell.Jobs.Visible;
        List<Job> shown = call.Operands.IsEmpty ? call.Shell.Jobs.TakeListing() : [];
        int status = JobOperands.FindAll(call, jobs, shown);
        foreach (Job job in shown)
        {
            call.Output.Append(format == 'p' ? $"{JobList.LeaderOf(job)}\n" : jobs.Describe(job, withProcess: format == 'l'));
        }

        // Only now, so that the marks of the current and previous job hold for the whole listing.
        foreach (Job job in shown)
        {
            job.NeedsNotice &= format == 'p';
            if (job.HasEnded && format == 'p')
            {
                // Its status was not shown, so wait must still have it.
                jobs.Retire(job);
            }
            else if (job.HasEnded)
            {
                jobs.Remove(job);
            }
        }

        return status;
    }
}
