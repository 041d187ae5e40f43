using Posh.Syntax;
using Posh.Syntax.Tree;

namespace Posh.Checking;

/// <summary>Something wrong or unportable in a script. Lines and columns count from 1, columns in characters.</summary>
/// <param name="Code">That of an <see cref="Extension"/>, or one of the constants here.</param>
public sealed record Finding(int Line, int Column, string Code, string Message)
{
    public const string SyntaxError = "syntax";
    public const string BadSubstitution = "bad-substitution";
    public const string LookAlike = "look-alike";
    public const string BinaryFile = "binary-file";
}
