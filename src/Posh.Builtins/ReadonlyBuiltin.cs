using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;

namespace Posh.Builtins;

/// <summary><c>readonly [-p] [name[=value]...]</c>.</summary>
internal static class ReadonlyBuiltin
{
    public static Flow Run(Invocation call) =>
        Declarations.Declare(call, variable => variable.IsReadOnly, (table, variable) => table.ChangeAttributes(variable, Attributes.ReadOnly));
}
