using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>The operands of <c>break</c>, <c>continue</c>, <c>return</c> and <c>exit</c>.</summary>
internal static class Jumps
{
    public static Flow LeaveLoops(Invocation call, Jump jump)
    {
        int levels = call.OptionalCount() ?? 1;
        if (levels == 0)
        {
            throw call.UsageError("0: not a number from 1 up");
        }

        int loops = call.Shell.Calls.Control.Loops;
        if (loops == 0 && call.Shell.Calls.Control.HasLoopOutside)
        {
            // Some shells end the subshell here, and a script that counts on that must not go on in silence.
            call.Report("warning: the loop is outside this subshell, which goes on; use exit to leave it");
        }

        return loops == 0 ? 0 : new Flow(0, jump, (short)Math.Min(levels, loops));
    }

    public static int? StatusOperand(Invocation call)
    {
        call.SkipTerminator();
        return call.OptionalOperand() is not { } operand ? null
            : Numbers.TryParseDecimal(operand, out long status) ? (int)(status & 0xFF)
            : throw call.UsageError($"{operand}: not a number");
    }
}
