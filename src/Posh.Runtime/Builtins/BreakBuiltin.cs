using Posh.Runtime.Builtins.Shared;

namespace Posh.Runtime.Builtins;

/// <summary><c>break [n]</c>.</summary>
internal static class BreakBuiltin
{
    public static Flow Run(Invocation call) => Jumps.LeaveLoops(call, Jump.Break);
}
