using Posh.Runtime.Builtins.Shared;

namespace Posh.Runtime.Builtins;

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

        call.WriteLine(call.Shell.Jobs.Own.TextOf(job));
        call.Flush();
        return call.Shell.Jobs.ResumeInForeground(job);
    }
}
