using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>true</c>, and the special built-in <c>:</c>.</summary>
internal static class TrueBuiltin
{
    public static Flow Run(Invocation _) => 0;
}
