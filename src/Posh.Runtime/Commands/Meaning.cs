using Posh.Syntax.Tree;

namespace Posh.Runtime.Commands;

/// <summary>What a command name means (POSIX 2.9.1.4): a built-in, a function, or with neither a program to search for.</summary>
public readonly record struct Meaning(Builtin? Builtin = null, FunctionDefinition? Function = null)
{
    public bool IsProgram => Builtin is null && Function is null;
}
