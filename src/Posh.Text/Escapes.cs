using System.Text;

namespace Posh.Text;

/// <summary>The three notations for backslash escapes. They differ in octal numbers and in <c>\c</c>.</summary>
public enum EscapeStyle
{
    /// <summary>In <c>echo</c> and <c>%b</c>: <c>\0ddd</c>, and <c>\c</c> ends the output.</summary>
    Echo,

    /// <summary>In a <c>printf</c> format: <c>\ddd</c>.</summary>
    Format,

    /// <summary>In <c>$'...'</c>: <c>\ddd</c>, and <c>\cX</c> is a control character.</summary>
    DollarSingleQuotes,
}

public static class Escapes
{
    /// <summary>Appends the text with its escapes replaced. Returns false if <c>\c</c> ended it.</summary>
    public static bool Expand(ReadOnlySpan<byte> text, EscapeStyle style, ByteBuffer output, bool isExtended = false)
    {
        for (int backslash; (backslash = text.IndexOf((byte)'\\')) >= 0;)
        {
            output.Append(text[..backslash]);
            text = text[(backslash + 1)..];
            if (style == EscapeStyle.Echo && text is [(byte)'c', ..])
            {
                return false;
            }

            text = text[ExpandOne(text, style, output, isExtended)..];
        }

        output.Append(text);
        return true;
    }

    /// <summary>Whether the text has <c>\u</c>, <c>\U</c> or <c>\E</c> as an escape.</summary>
    public static bool HasExtended(ReadOnlySpan<byte> text)
    {
        for (int backslash; (backslash = text.IndexOf((byte)'\\')) >= 0 && backslash < text.Length - 1; text = text[(backslash + 2)..])
        {
            if (text[backslash + 1] == 'E' || ((text[backslash + 1] | 0x20) == 'u' && HasHexadecimal(text[(backslash + 1)..])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the text ends in a backslash that is not itself escaped.</summary>
    public static bool EndsInEscape(ReadOnlySpan<byte> text) => (text.Length - text.TrimEnd((byte)'\\').Length) % 2 == 1;

    /// <summary>Expands what follows a backslash, and returns how many bytes that took. An unknown escape keeps its backslash.</summary>
    /// <param name="isExtended">Whether <c>\u</c>, <c>\U</c> and <c>\E</c> count, and <c>\x</c> does in every style.</param>
    public static int ExpandOne(ReadOnlySpan<byte> text, EscapeStyle style, ByteBuffer output, bool isExtended = false)
    {
        bool quoted = style == EscapeStyle.DollarSingleQuotes;
        char first = text.IsEmpty ? '\0' : (char)text[0];
        if (@"abefnrtv\"u8.IndexOf((byte)first) is >= 0 and int known)
        {
            output.Append("\a\b\e\f\n\r\t\v\\"u8[known]);
            return 1;
        }

        switch (first)
        {
            case '\'' or '"' when quoted:
                output.Append(first);
                return 1;
            case 'c' when quoted && text.Length > 1:
                output.Append((byte)(text[1] == '?' ? 0x7f : text[1] & 0x1f));
                return text[1..].StartsWith(@"\\"u8) ? 3 : 2;
            case '0' when style == EscapeStyle.Echo:
                return 1 + AppendByte(text[1..], 8, 3, output);
            case >= '0' and <= '7':
                return AppendByte(text, 8, 3, output);
            case 'E' when isExtended:
                output.Append('\e');
                return 1;
            case 'u' or 'U' when isExtended && HasHexadecimal(text):
                int length = Numbers.ReadDigits(text[1..Math.Min(first == 'u' ? 5 : 9, text.Length)], 16, out ulong character, out _);
                Utf8.Encode(Rune.IsValid((uint)character) ? (int)character : Rune.ReplacementChar.Value, output);
                return 1 + length;
            case 'x' when (style != EscapeStyle.Echo || isExtended) && HasHexadecimal(text):
                return 1 + AppendByte(text[1..], 16, 2, output);
            default:
                output.Append('\\');
                return 0;
        }
    }

    private static bool HasHexadecimal(ReadOnlySpan<byte> escape) => escape.Length > 1 && char.IsAsciiHexDigit((char)escape[1]);

    private static int AppendByte(ReadOnlySpan<byte> text, int radix, int maxDigits, ByteBuffer output)
    {
        int length = Numbers.ReadDigits(text[..Math.Min(maxDigits, text.Length)], radix, out ulong value, out _);
        output.Append((byte)value);
        return length;
    }
}
