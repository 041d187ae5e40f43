using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Builtins;

/// <summary><c>type name...</c>.</summary>
internal static class TypeBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.LastOption("");
        return CommandDescriptions.WriteAll(call, inWords: true, usesDefaultPath: false);
    }
}
