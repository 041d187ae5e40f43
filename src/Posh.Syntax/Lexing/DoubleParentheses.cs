using Posh.Syntax.Arithmetic;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Tells the arithmetic command <c>((i += 1))</c> from two subshells, as in <c>((echo a); echo b)</c>.</summary>
internal static class DoubleParentheses
{
    /// <summary>Without a bound, a long run of parentheses would be searched once for each of them.</summary>
    private const int LongestGlance = 4096;

    /// <summary>
    /// Whether a glance shows that the parenthesis at the start holds commands. Arithmetic has no single quotes, so reading
    /// commands as arithmetic could fail on what those hide.
    /// </summary>
    public static bool HoldsCommands(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, LongestGlance)];
        bool inDoubleQuotes = false;
        for (int i = 0, depth = 0; i < text.Length - 1; i++)
        {
            char item = (char)text[i];
            inDoubleQuotes ^= item == '"';
            i += item == '\\' ? 1 : 0;
            if (inDoubleQuotes)
            {
                continue;
            }

            if (item == '$' && text[i + 1] == '(' && depth == 1)
            {
                // The quotes of a substitution are its own, and only the parser can find its end.
                return false;
            }

            if (item == '\'' && text[(i + 1)..].IndexOf((byte)'\'') is >= 0 and int length)
            {
                if (text.Slice(i + 1, length).ContainsAny("\"`()"u8))
                {
                    return true;
                }

                i += length + 1;
            }
            else if ((depth += item == '(' ? 1 : item == ')' ? -1 : 0) == 0)
            {
                return text[i + 1] is not ((byte)')' or (byte)'\\');
            }
        }

        return false;
    }

    /// <summary>Whether the text parses as an expression, given the likeliest result of each expansion in it.</summary>
    public static bool IsArithmetic(Word expression, StackGuard stack)
    {
        var text = new ByteBuffer();
        ReadOnlySpan<WordPart> parts = expression.Parts;
        bool startsWithName = parts is [Literal first, ..] && Names.LengthOfName(first.Text.Span.TrimStart(" \t\n"u8)) > 0;
        for (int i = 0; i < parts.Length; i++)
        {
            // As in (($a $operator $b)). After a name it is more likely an argument.
            bool isOperator = !startsWithName && text.Span is [.., (byte)' '] && text.Span.TrimEnd(" "u8) is [.., var last]
                && (Names.IsPart(last) || last is (byte)')' or (byte)']');
            text.Append(parts[i] is Literal literal ? literal.Text
                : isOperator ? "+"u8
                : parts[i..] is [_, Literal next, ..] && next.Text.StartsWith('#') ? "36"u8
                : text.Span is [.., var before] && (Names.IsPart(before) || before == '#') ? "1"u8
                : "x"u8);
        }

        // No command starts with a number, so ((1.5 > x)) is a faulty expression and not a redirection.
        ReadOnlySpan<byte> trimmed = text.Span.TrimStart(" \t\n"u8);
        return (trimmed is [>= (byte)'0' and <= (byte)'9', ..] && trimmed.TrimStart("0123456789."u8) is [] or [(byte)' ', ..])
            || ArithmeticParser.IsValid(text.Take(), stack);
    }
}
