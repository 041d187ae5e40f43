using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;

namespace Posh.Builtins;

/// <summary><c>exit [n]</c>.</summary>
internal static class ExitBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        int status = Jumps.StatusOperand(call) ?? shell.Calls.Trap?.StatusBefore ?? shell.Status;
        return shell.Jobs.ConfirmExit() ? Flow.Exit(status) : ExitStatus.Failure;
    }
}
