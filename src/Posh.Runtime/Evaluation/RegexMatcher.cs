using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>The <c>=~</c> of <c>[[ ]]</c>, which leaves what matched in BASH_REMATCH.</summary>
internal static class RegexMatcher
{
    /// <summary>Takes text in which a NUL stands before each quoted byte, and makes those bytes match themselves.</summary>
    public static ByteString Unmark(ByteString marked)
    {
        ReadOnlySpan<byte> text = marked;
        if (!text.Contains((byte)0))
        {
            return marked;
        }

        var expression = new ByteBuffer();
        for (int i = 0, setEnd = -1; i < text.Length; i++)
        {
            if (text[i] == 0)
            {
                // Inside brackets a backslash would be a member of the set.
                expression.Append(++i > setEnd && @"$()*+.?[\^{|"u8.Contains(text[i]) ? "\\"u8 : default);
            }
            else if (i > setEnd && text[i..] is [(byte)'\\', not 0, ..])
            {
                expression.Append(text[i++]);
            }
            else if (i > setEnd && text[i] == '[')
            {
                setEnd = EndOfSet(text, i + 1);
            }

            expression.Append(text[i]);
        }

        return expression.Take();
    }

    public static int Match(ShellEnvironment shell, ByteString subject, ByteString expression, int offset)
    {
        shell.Subshells.BeforeWork(CostOf(expression, subject.Length));
        Locale locale = shell.Variables.Locales.Characters;
        ExpressionOptions options = ExpressionOptions.Extended | (shell.Is(ShellOptions.NoCaseMatch) ? ExpressionOptions.IgnoreCase : 0);
        if (RegularExpression.Compile(expression, locale, options, out string problem) is not { } compiled)
        {
            shell.Diagnostics.Report(offset, $"=~: not a valid regular expression: {problem}");
            return ExitStatus.Misuse;
        }

        ByteString[] parts = compiled.Match(subject);
        shell.Variables.SetElements(shell.Variables["BASH_REMATCH"], parts);
        return parts.Length > 0 ? 0 : 1;
    }

    /// <summary>It has a bound only if single characters alone are repeated. Other forms can hang libc, or crash it.</summary>
    private static long CostOf(ReadOnlySpan<byte> expression, int length)
    {
        const int MostAnchors = 8;
        for (int i = 1; i < expression.Length; i++)
        {
            (byte before, char item) = (expression[i - 1], (char)expression[i]);
            if (item == '{' || (before == '\\' && !@"$()*+.?[]\^|/-"u8.Contains((byte)item))
                || (item is '*' or '+' or '?' && "()*+?|^$"u8.Contains(before)))
            {
                return long.MaxValue;
            }
        }

        // libc tries every start, and may build a new state as large as the expression at every character.
        double size = (double)length + expression.Length;
        return expression.CountAny("^$"u8) > MostAnchors ? long.MaxValue : (long)(size * size * expression.Length);
    }

    /// <summary>Where the bracket expression that has just opened is closed, or -1.</summary>
    private static int EndOfSet(ReadOnlySpan<byte> text, int start)
    {
        start += text[start..].StartsWith((byte)'^') ? 1 : 0;
        for (int i = start; i < text.Length; i++)
        {
            if (text[i..] is [(byte)'[', (byte)':' or (byte)'.' or (byte)'=', .. var rest]
                && rest.IndexOf([text[i + 1], (byte)']']) is >= 0 and int length)
            {
                i += length + 3;
            }
            else if (text[i] == ']' && i > start && text[i - 1] != 0)
            {
                return i;
            }
        }

        return -1;
    }
}
