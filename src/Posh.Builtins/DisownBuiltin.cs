using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Jobs;

namespace Posh.Builtins;

/// <summary><c>disown [-ahr] [job_id | pid...]</c>.</summary>
internal static class DisownBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool takesAll, bool staysListed, bool onlyRunning) = (false, false, false);
        while (call.NextOption("ahr", out char option))
        {
            (takesAll, staysListed, onlyRunning) = (takesAll || option == 'a', staysListed || option == 'h', onlyRunning || option == 'r');
        }

        call.Shell.Jobs.Poll();
        JobList jobs = call.Shell.Jobs.Own;
        List<Job> chosen = !call.Operands.IsEmpty ? []
            : takesAll || onlyRunning ? [.. jobs.All]
            : [jobs.Current ?? throw call.Error("there is no current job")];
        int status = JobOperands.FindAll(call, jobs, chosen);
        foreach (Job job in chosen.Where(job => job.IsRunning || !onlyRunning))
        {
            job.IsSparedHangUp = true;
            if (job.IsStopped && !staysListed)
            {
                call.Report($"warning: %{job.Number} is stopped; kill -CONT {JobList.LeaderOf(job)} lets it go on");
            }

            if (!staysListed)
            {
                jobs.Remove(job);
            }
        }

        return status;
    }
}
