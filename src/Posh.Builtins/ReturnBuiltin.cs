using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Calls;

namespace Posh.Builtins;

/// <summary><c>return [n]</c>.</summary>
internal static class ReturnBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;

        // Only a return that ends the trap action itself takes the status from before the trap.
        RunningTrap? trap = shell.Calls.Trap;
        int status = Jumps.StatusOperand(call) ?? (trap?.CallDepth == shell.Calls.Frames.Length ? trap.Value.StatusBefore : shell.Status);
        return new Flow(status, Jump.Return);
    }
}
