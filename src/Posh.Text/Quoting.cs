using System.Globalization;
using System.Text;

namespace Posh.Text;

/// <summary>Writes text so that a shell reads it back unchanged, or so that a terminal shows it safely.</summary>
public static class Quoting
{
    /// <summary>Quotes only if some byte needs it.</summary>
    public static void Quote(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        bool plain = !text.IsEmpty;
        foreach (byte item in text)
        {
            plain &= char.IsAsciiLetterOrDigit((char)item) || "%+,-./:=@_"u8.Contains(item);
        }

        if (plain)
        {
            output.Append(text);
        }
        else
        {
            SingleQuote(text, output);
        }
    }

    public static void SingleQuote(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        output.Append('\'');
        for (int quote; (quote = text.IndexOf((byte)'\'')) >= 0; text = text[(quote + 1)..])
        {
            output.Append(text[..quote]);
            output.Append(@"'\''"u8);
        }

        output.Append(text);
        output.Append('\'');
    }

    /// <summary>Puts a backslash before each special character, as <c>printf %q</c> does.</summary>
    public static void Backslash(ReadOnlySpan<byte> text, Locale locale, ByteBuffer output)
    {
        output.Append(text.IsEmpty ? "''"u8 : default);
        for (int i = TryDollarQuote(text, locale, output) ? text.Length : 0; i < text.Length; i++)
        {
            bool isSpecial = " !\"$&'()*,;<>?[\\]^`{|}"u8.Contains(text[i]) || (i == 0 && text[i] == '#')
                || (text[i] == '~' && (i == 0 || (char)text[i - 1] is ':' or '='));
            output.Append(isSpecial ? "\\"u8 : default);
            output.Append(text[i]);
        }
    }

    public static void DoubleQuote(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        output.Append('"');
        foreach (byte item in text)
        {
            output.Append((char)item is '"' or '$' or '`' or '\\' ? "\\"u8 : default);
            output.Append(item);
        }

        output.Append('"');
    }

    /// <summary>Writes text as <c>$'...'</c>, if it has a character that cannot be printed.</summary>
    public static bool TryDollarQuote(ReadOnlySpan<byte> text, Locale locale, ByteBuffer output)
    {
        (int start, bool isNeeded) = (output.Length, false);
        output.Append("$'"u8);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            bool isPrintable = locale.IsInClass(locale.Decode(text, out length), CharacterClass.Print);
            isNeeded |= !isPrintable;
            foreach (byte item in text[..length])
            {
                if ("\a\b\e\f\n\r\t\v\\'"u8.IndexOf(item) is >= 0 and int known)
                {
                    output.Append([(byte)'\\', @"abEfnrtv\'"u8[known]]);
                }
                else
                {
                    output.Append(isPrintable ? [item] : [(byte)'\\', Octal(item >> 6), Octal(item >> 3), Octal(item)]);
                }
            }
        }

        output.Append('\'');
        output.Length = isNeeded ? output.Length : start;
        return isNeeded;

        static byte Octal(int bits) => (byte)('0' + (bits & 7));
    }

    /// <summary>Spells out control characters, so that quoted text cannot drive the terminal or forge a line.</summary>
    public static string Visible(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char item in text)
        {
            // An undecoded byte from 0x80 to 0x9F is a control character to an 8-bit terminal.
            bool control = char.IsControl(item) || (item is >= '\uDC80' and <= '\uDC9F' && !EndsInHighSurrogate(shown));
            shown.Append(item switch
            {
                '\n' => @"\n",
                '\r' => @"\r",
                '\t' => @"\t",
                '\e' => @"\e",
                _ when control => @"\x" + ((byte)item).ToString("x2", CultureInfo.InvariantCulture),
                _ => item.ToString(),
            });
        }

        return shown.ToString();
    }

    private static bool EndsInHighSurrogate(StringBuilder text) => text.Length > 0 && char.IsHighSurrogate(text[^1]);
}
