using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Jobs;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>bg [job_id...]</c>.</summary>
internal static class BgBuiltin
{
    public static Flow Run(Invocation call)
    {
        JobTable table = call.Shell.Jobs;
        call.LastOption("");
        int status = 0;
        for (int i = 0; i < Math.Max(call.Operands.Length, 1); i++)
        {
            if (JobOperands.FindResumable(call, call.Operands.IsEmpty ? default(ByteString?) : call.Operands[i]) is not { } job)
            {
                status = ExitStatus.Failure;
                continue;
            }

            call.WriteLine($"[{job.Number}] {JobList.TextOf(job)}");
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
}
