using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Jobs;

namespace Posh.Builtins;

/// <summary><c>fg [job_id]</c>.</summary>
internal static class FgBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.LastOption("");
        if (JobOperands.FindResumable(call, call.OptionalOperand()) is not { } job)
        {
            return ExitStatus.Failure;
        }

        call.WriteLine(JobList.TextOf(job));
        call.Flush();
        call.Shell.Jobs.BringToForeground(job);
        return call.Interpreter.Waiter.WaitInForeground(job);
    }
}
