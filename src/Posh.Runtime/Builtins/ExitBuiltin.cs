using Posh.Runtime.Builtins.Shared;

namespace Posh.Runtime.Builtins;

/// <summary><c>exit [n]</c>.</summary>
internal static class ExitBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        int status = Jumps.StatusOperand(call) ?? shell.Traps.Runner.Running?.StatusBefore ?? shell.Status;
        return shell.Jobs.ConfirmExit() ? Flow.Exit(status) : ExitStatus.Failure;
    }
}
