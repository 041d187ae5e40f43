using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>Expands an arithmetic expression so that what an expansion gives cannot merge with the syntax around it.</summary>
internal static class ArithmeticText
{
    /// <summary>Each pair of brackets takes one level of escapes off, and they double with each.</summary>
    private const int MostLevels = 3;

    /// <summary>Whether it has a bracket, or a doubled sign before an expansion. Any other can be expanded as a plain word.</summary>
    public static bool CouldMerge(Word expression) =>
        Array.Exists(expression.Parts, part => part is Literal { Text: var text } && (text.Contains('[') || EndsInDoubledSign(text)));

    public static bool EndsInDoubledSign(ReadOnlySpan<byte> text) =>
        text.TrimEnd(" \t\n"u8) is [.., (byte)'-', (byte)'-'] or [.., (byte)'+', (byte)'+'];

    public static ByteString Expand(Word expression, WordExpander words)
    {
        var text = new ByteBuffer();
        int depth = 0;
        foreach (WordPart part in expression.Parts)
        {
            if (part is Literal literal)
            {
                text.Append(literal.Text);
                depth += literal.Text.Span.Count((byte)'[') - literal.Text.Span.Count((byte)']');
            }
            else if (depth > 0)
            {
                AppendToSubscript(text, words.ExpandToText([part]), depth);
            }
            else
            {
                AppendOperand(text, words.ExpandToText([part]));
            }
        }

        return text.Take();
    }

    /// <summary>In <c>count[$key]++</c> any key stays one.</summary>
    private static void AppendToSubscript(ByteBuffer text, ByteString value, int depth)
    {
        foreach (byte item in value.Span)
        {
            text.AppendRepeated('\\', (char)item is '[' or ']' or '\\' or '\'' or '"' ? (1 << Math.Min(depth, MostLevels)) - 1 : 0);
            text.Append(item);
        }
    }

    /// <summary><c>x--$y</c> is no decrement, even for a negative y.</summary>
    private static void AppendOperand(ByteBuffer text, ByteString value)
    {
        bool needsParentheses = EndsInDoubledSign(text.Span) && Numbers.TryParseCanonical(value, out long number) && number < 0;
        text.Append(needsParentheses ? ByteString.Concat("("u8, value, ")"u8) : value);
    }
}
