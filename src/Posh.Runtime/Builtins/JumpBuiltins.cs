using Posh.Runtime.Traps;
using Posh.Text;

namespace Posh.Runtime.Builtins;

/// <summary><c>break</c>, <c>continue</c>, <c>return</c> and <c>exit</c>.</summary>
internal static class JumpBuiltins
{
    public static Flow Break(Invocation call) => LeaveLoops(call, Jump.Break);

    public static Flow Continue(Invocation call) => LeaveLoops(call, Jump.Continue);

    public static Flow Return(Invocation call)
    {
        ShellEnvironment shell = call.Shell;

        // Only a return that ends the trap action itself takes the status from before the trap.
        RunningTrap? trap = shell.Traps.Runner.Running;
        int status = StatusOperand(call) ?? (trap?.CallDepth == shell.Calls.Frames.Length ? trap.Value.StatusBefore : shell.Status);
        return new Flow(status, Jump.Return);
    }

    public static Flow Exit(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        int status = StatusOperand(call) ?? shell.Traps.Runner.Running?.StatusBefore ?? shell.Status;
        return shell.Jobs.ConfirmExit() ? Flow.Exit(status) : ExitStatus.Failure;
    }

    private static Flow LeaveLoops(Invocation call, Jump jump)
    {
        int levels = call.OptionalCount() ?? 1;
        if (levels == 0)
        {
            throw call.UsageError("0: not a number from 1 up");
        }

        int loops = call.Shell.Calls.Control.Loops;
        return loops == 0 ? 0 : new Flow(0, jump, (short)Math.Min(levels, loops));
    }

    private static int? StatusOperand(Invocation call)
    {
        call.SkipTerminator();
        return call.OptionalOperand() is not { } operand ? null
            : Numbers.TryParseDecimal(operand, out long status) ? (int)(status & 0xFF)
            : throw call.UsageError($"{operand}: not a number");
    }
}
