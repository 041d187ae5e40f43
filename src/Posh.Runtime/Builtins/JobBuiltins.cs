using Posh.Runtime.Jobs;
using Posh.Text;

namespace Posh.Runtime.Builtins;

/// <summary><c>jobs</c>, <c>fg</c> and <c>bg</c>.</summary>
internal static class JobBuiltins
{
    public static Flow Jobs(Invocation call)
    {
        char format = call.LastOption("lp");
        call.Shell.Jobs.Poll();
        JobList jobs = call.Shell.Jobs.Visible;
        List<Job> shown = call.Operands.IsEmpty ? [.. jobs.All] : [];
        int status = 0;
        foreach (ByteString id in call.Operands)
        {
            Job? job = jobs.Find(id, out string problem);
            shown.AddRange(job is null ? [] : [job]);
            status = job is null ? call.Report(problem) : status;
        }

        foreach (Job job in shown)
        {
            call.Output.Append(format == 'p' ? $"{JobList.LeaderOf(job)}\n" : jobs.Describe(job, withProcess: format == 'l'));
        }

        // Only now, so that the marks of the current and previous job hold for the whole listing.
        foreach (Job job in format == 'p' ? [] : shown)
        {
            job.NeedsNotice = false;
            if (job.HasEnded)
            {
                jobs.Remove(job);
            }
        }

        return status;
    }

    public static Flow Fg(Invocation call)
    {
        call.LastOption("");
        if (Find(call, call.OptionalOperand()) is not { } job)
        {
            return ExitStatus.Failure;
        }

        call.WriteLine(call.Shell.Jobs.Own.TextOf(job));
        call.Flush();
        return call.Shell.Jobs.ResumeInForeground(job);
    }

    public static Flow Bg(Invocation call)
    {
        JobTable table = call.Shell.Jobs;
        call.LastOption("");
        int status = 0;
        for (int i = 0; i < Math.Max(call.Operands.Length, 1); i++)
        {
            if (Find(call, call.Operands.IsEmpty ? default(ByteString?) : call.Operands[i]) is not { } job)
            {
                status = ExitStatus.Failure;
                continue;
            }

            call.WriteLine($"[{job.Number}] {table.Own.TextOf(job)}");
            call.Flush();

            // A job that already runs must not become the current one, nor change $!.
            if (job.Processes.Exists(process => process.Status.IsStopped))
            {
                table.Resume(job);
                table.LastBackgroundId = job.Processes[^1].Id;
            }
        }

        return status;
    }

    /// <summary>Returns null after reporting why the job cannot be resumed.</summary>
    private static Job? Find(Invocation call, ByteString? id)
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
