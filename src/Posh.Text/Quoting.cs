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
