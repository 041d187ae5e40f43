using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;

namespace Posh.Builtins;

/// <summary><c>readonly [-aAp] [name[=value]...]</c>.</summary>
internal static class ReadonlyBuiltin
{
    public static Flow Run(Invocation call) => Declarations.Declare(call, Attributes.ReadOnly, "aA");
}
