using Posh.Runtime.Builtins.Shared;

namespace Posh.Runtime.Builtins;

/// <summary><c>type name...</c>.</summary>
internal static class TypeBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.LastOption("");
        return CommandDescriptions.WriteAll(call, inWords: true, usesDefaultPath: false);
    }
}
