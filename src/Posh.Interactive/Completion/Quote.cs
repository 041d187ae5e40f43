using System.Globalization;
using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>The quotation that is open at the cursor.</summary>
internal enum Quote
{
    None,
    Single,
    Double,
    DollarSingle,
}

internal static class Quotes
{
    public static ByteString Closer(this Quote quote) => quote switch
    {
        Quote.None => "",
        Quote.Double => "\"",
        _ => "'",
    };

    /// <summary>Writes text so that it means only itself inside the quotation.</summary>
    public static ByteString Protect(this Quote quote, ReadOnlySpan<byte> text, bool startsWord)
    {
        var output = new ByteBuffer(text.Length);
        foreach (byte item in text)
        {
            if (quote == Quote.None && item is < 0x20 or 0x7F)
            {
                output.Append($"$'\\{(item == '\n' ? "n" : "x" + item.ToString("x2", CultureInfo.InvariantCulture))}'");
            }
            else if (quote == Quote.Single && item == '\'')
            {
                output.Append(@"'\''"u8);
            }
            else
            {
                output.Append(SpecialIn(quote, startsWord && output.Length == 0).Contains(item) ? @"\"u8 : default);
                output.Append(item);
            }
        }

        return output.Take();
    }

    private static ReadOnlySpan<byte> SpecialIn(Quote quote, bool atStart) => quote switch
    {
        Quote.None => "#~ \"'\\$`&|;<>()*?[]{}!"u8[(atStart ? 0 : 2)..],
        Quote.Double => "\"\\$`"u8,
        Quote.DollarSingle => @"'\"u8,
        _ => default,
    };
}
