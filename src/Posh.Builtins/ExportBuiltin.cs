using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;

namespace Posh.Builtins;

/// <summary><c>export [-np] [name[=value]...]</c>.</summary>
internal static class ExportBuiltin
{
    public static Flow Run(Invocation call) => Declarations.Declare(call, Attributes.Exported, "n");
}
