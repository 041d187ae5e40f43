using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>readonly [-p] [name[=value]...]</c>.</summary>
internal static class ReadonlyBuiltin
{
    public static Flow Run(Invocation call) =>
        Declarations.Declare(call, variable => variable.IsReadOnly, (table, variable) => table.MakeReadOnly(variable));
}
