using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>The aliases that the text read so far will define when it runs, and that a later command substitution in it may use.</summary>
internal sealed class DefinedAliases
{
    private readonly HashSet<ByteString> _names = [];

    /// <param name="operand">Of the <c>alias</c> built-in.</param>
    public void Note(Word operand)
    {
        ByteString start = operand.IsConstant ? operand.Text : operand.Parts is [Literal first, ..] ? first.Text : default;
        if (start.IndexOf('=') is > 0 and int equals)
        {
            _names.Add(start[..equals]);
        }
    }

    public ByteString[] ListNames() => [.. _names];

    public bool AreMentionedIn(ByteString text)
    {
        foreach (Range word in text.Span.SplitAny(" \t\n;&|()<>`"u8))
        {
            if (_names.Contains(text[word]))
            {
                return true;
            }
        }

        return false;
    }
}
