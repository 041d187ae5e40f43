using Posh.Runtime.Builtins.Shared;

namespace Posh.Runtime.Builtins;

/// <summary><c>continue [n]</c>.</summary>
internal static class ContinueBuiltin
{
    public static Flow Run(Invocation call) => Jumps.LeaveLoops(call, Jump.Continue);
}
