using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>local [-aAfFgilprux] [name[=value] | -]...</c>.</summary>
internal static class LocalBuiltin
{
    public static Flow Run(Invocation call) =>
        call.Shell.Calls.IsInFunction ? DeclareBuiltin.Run(call, isLocal: true) : throw call.UsageError("not in a function");
}
