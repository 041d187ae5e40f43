using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>break [n]</c>.</summary>
internal static class BreakBuiltin
{
    public static Flow Run(Invocation call) => Jumps.LeaveLoops(call, Jump.Break);
}
