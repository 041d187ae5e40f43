using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;

namespace Posh.Builtins;

/// <summary><c>false</c>.</summary>
internal static class FalseBuiltin
{
    public static Flow Run(Invocation _) => ExitStatus.Failure;
}
