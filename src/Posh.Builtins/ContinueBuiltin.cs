using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>continue [n]</c>.</summary>
internal static class ContinueBuiltin
{
    public static Flow Run(Invocation call) => Jumps.LeaveLoops(call, Jump.Continue);
}
