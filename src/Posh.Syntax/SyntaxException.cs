namespace Posh.Syntax;

public sealed class SyntaxException(SourcePosition position, string message, bool isIncomplete = false) : Exception(message)
{
    public SourcePosition Position { get; } = position;

    /// <summary>The input ended too early; more of it could still make a valid command.</summary>
    public bool IsIncomplete { get; } = isIncomplete;

    /// <summary>The input may be valid, but it nests too deeply to be read.</summary>
    public bool IsTooDeep { get; init; }
}
