using Posh.Text;

namespace Posh.Syntax;

/// <summary>The numbers or letters of <c>{first..last}</c> and <c>{first..last..step}</c>.</summary>
/// <param name="Width">Numbers are padded with zeros to this length.</param>
internal sealed record BraceRange(long First, long Step, long Count, int Width, bool HasLetters)
{
    public ByteString this[long index]
    {
        get
        {
            long value = First + (index * Step);
            ByteString text = HasLetters ? new ByteString([(byte)value]) : ByteString.FromNumber(value);
            int sign = value < 0 ? 1 : 0;
            return text.Length >= Width ? text : text[..sign] + new string('0', Width - text.Length) + text[sign..];
        }
    }

    /// <summary>Reads what stands between the braces. Returns null if that is no range.</summary>
    public static BraceRange? Parse(ByteString text)
    {
        List<ByteString> terms = text.Split('.');
        long step = 1;
        if (terms is not ([_, [], _] or [_, [], _, [], _]) || (terms.Count > 3 && !Numbers.TryParseDecimal(terms[4], out step)))
        {
            return null;
        }

        (ByteString from, ByteString to) = (terms[0], terms[2]);
        bool hasLetters = IsLetter(from) && IsLetter(to);
        (long first, long last) = hasLetters ? (from[0], to[0]) : (0, 0);
        if (!hasLetters && !(Numbers.TryParseDecimal(from, out first) && Numbers.TryParseDecimal(to, out last)))
        {
            return null;
        }

        // The ends give the direction, whatever the sign of the step.
        Int128 stride = Int128.Max(Int128.Abs(step), 1);
        long count = (long)Int128.Min((Int128.Abs((Int128)last - first) / stride) + 1, long.MaxValue);
        int width = IsPadded(from) || IsPadded(to) ? Math.Max(from.Length, to.Length) : 0;
        return new BraceRange(first, (long)(last < first ? -stride : stride), count, width, hasLetters);
    }

    private static bool IsLetter(ByteString text) => text.Length == 1 && char.IsAsciiLetter((char)text[0]);

    private static bool IsPadded(ByteString text) => text.Span is [(byte)'0', _, ..] or [(byte)'-', (byte)'0', _, ..];
}
