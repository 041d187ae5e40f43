using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Subshells;

/// <summary><c>&lt;(body)</c> and <c>&gt;(body)</c>.</summary>
internal sealed class ProcessSubstituter(ShellEnvironment shell, SubshellRunner subshells)
{
    /// <summary>Starts the body, and returns the path of the pipe to it.</summary>
    public ByteString Start(ProcessSubstitution substitution)
    {
        DescriptorTable descriptors = shell.Descriptors;
        descriptors.ApplyPending();
        Job job = shell.Jobs.CreateSubstitution(substitution.Body);
        (PrivateDescriptor readEnd, PrivateDescriptor writeEnd) = descriptors.Private.CreatePipe();
        using (readEnd)
        using (writeEnd)
        {
            subshells.Run(new SubshellFrame(shell, substitution.Body, job)
            {
                Input = substitution.IsOutput ? readEnd : null,
                Output = substitution.IsOutput ? null : new Capture(writeEnd),
            });
            shell.Jobs.AddSubstitution(job);
            return descriptors.Substituted.Add(substitution.IsOutput ? writeEnd : readEnd) is >= 0 and int number
                ? ByteString.Concat("/dev/fd/"u8, ByteString.FromNumber(number))
                : throw shell.Diagnostics.ResourceError("cannot make a pipe");
        }
    }
}
