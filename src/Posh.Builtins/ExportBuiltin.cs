using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>export [-p] [name[=value]...]</c>.</summary>
internal static class ExportBuiltin
{
    public static Flow Run(Invocation call) =>
        Declarations.Declare(call, variable => variable.IsExported, (table, variable) => table.Export(variable));
}
