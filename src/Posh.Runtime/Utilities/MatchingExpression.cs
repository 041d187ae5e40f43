using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Utilities;

/// <summary>The <c>:</c> of <c>expr</c>, for the basic regular expressions that mean the same to every implementation.</summary>
internal static class MatchingExpression
{
    /// <summary>A longer match could keep the shell from a signal.</summary>
    private const int Longest = 1024, MostStars = 8;

    /// <summary>Null for any other expression.</summary>
    public static ByteString? Evaluate(ByteString text, ByteString expression, bool sortsByBytes)
    {
        if (Math.Max(text.Length, expression.Length) > Longest || expression.Span.Count((byte)'*') > MostStars
            || !IsPlain(expression, sortsByBytes, out bool hasSubexpression)
            || RegularExpression.Compile("^" + expression, Locale.Posix, ExpressionOptions.Basic, out _) is not { } compiled)
        {
            return null;
        }

        ByteString[] parts = compiled.Match(text);
        return hasSubexpression ? (parts is [_, var first, ..] ? first : ByteString.Empty)
            : ByteString.FromNumber(parts is [var whole, ..] ? whole.Length : 0);
    }

    /// <summary>Characters, brackets, a star after either, subexpressions that are not repeated, and a last dollar sign.</summary>
    private static bool IsPlain(ReadOnlySpan<byte> expression, bool sortsByBytes, out bool hasSubexpression)
    {
        hasSubexpression = false;
        bool canRepeat = false;
        while (!expression.IsEmpty)
        {
            bool isParenthesis = expression is [(byte)'\\', (byte)'(' or (byte)')', ..];
            int length = expression switch
            {
                [(byte)'\\', var quoted, ..] => isParenthesis || @".[\*^$"u8.Contains(quoted) ? 2 : 0,
                [(byte)'[', ..] => LengthOfBrackets(expression, sortsByBytes),
                [(byte)'*', ..] => canRepeat ? 1 : 0,
                [(byte)'\\' or (byte)'^', ..] or [(byte)'$', _, ..] => 0,
                _ => 1,
            };
            if (length == 0)
            {
                return false;
            }

            hasSubexpression |= isParenthesis;
            canRepeat = !isParenthesis && expression[0] != '*';
            expression = expression[length..];
        }

        return true;
    }

    /// <summary>0 if it is not closed, or depends on the locale.</summary>
    private static int LengthOfBrackets(ReadOnlySpan<byte> text, bool sortsByBytes)
    {
        int first = text is [_, (byte)'^', ..] ? 2 : 1;
        for (int i = first; i < text.Length; i++)
        {
            switch (text[i..])
            {
                case [(byte)']', ..] when i > first:
                    return i + 1;
                case [(byte)'[', (byte)':', .. var rest] when rest.IndexOf(":]"u8) is > 0 and int length:
                    i += length + 3;
                    break;
                case [(byte)'[', (byte)':' or (byte)'.' or (byte)'=', ..]:
                    return 0;
                case [(byte)'-', not (byte)']' and var last, ..] when i > first:
                    bool isOfDigits = char.IsAsciiDigit((char)text[i - 1]) && char.IsAsciiDigit((char)last);
                    if (text[i - 1] > last || !(sortsByBytes || isOfDigits))
                    {
                        return 0;
                    }

                    break;
                default:
                    break;
            }
        }

        return 0;
    }
}
