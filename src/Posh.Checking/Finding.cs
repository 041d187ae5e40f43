using Posh.Syntax;

namespace Posh.Checking;

/// <summary>Something wrong or unportable in a script. Lines and columns count from 1, columns in characters.</summary>
/// <param name="Code">That of an <see cref="Extension"/>, or one of the constants here.</param>
public sealed record Finding(int Line, int Column, string Code, string Message)
{
    internal const string SyntaxError = "syntax";
    internal const string BadSubstitution = "bad-substitution";
    internal const string LookAlike = "look-alike";
    internal const string BinaryFile = "binary-file";
}
