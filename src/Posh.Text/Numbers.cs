namespace Posh.Text;

/// <summary>Reads integers from bytes.</summary>
public static class Numbers
{
    /// <summary>The length of the longest 64-bit integer, with its sign.</summary>
    public const int MaxLength = 20;

    /// <summary>So many digits always fit in a <see cref="long"/>.</summary>
    private const int SafeDigits = 18;

    public static bool IsDigits(ReadOnlySpan<byte> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <summary>The value of a digit in bases up to 36, or 36 for any other byte.</summary>
    internal static int DigitValue(int item) => item switch
    {
        >= '0' and <= '9' => item - '0',
        >= 'a' and <= 'z' => item - 'a' + 10,
        >= 'A' and <= 'Z' => item - 'A' + 10,
        _ => 36,
    };

    /// <summary>Reads only what printing a number gives, so that text and number can stand for each other.</summary>
    public static bool TryParseCanonical(ReadOnlySpan<byte> text, out long number)
    {
        number = 0;
        bool negative = text.Length > 1 && text[0] == '-';
        ReadOnlySpan<byte> digits = negative ? text[1..] : text;
        if (digits.IsEmpty || digits.Length > SafeDigits || (digits[0] == '0' && text.Length > 1))
        {
            return false;
        }

        long value = 0;
        foreach (byte item in digits)
        {
            uint digit = (uint)(item - '0');
            if (digit > 9)
            {
                return false;
            }

            value = (value * 10) + digit;
        }

        number = negative ? -value : value;
        return true;
    }

    /// <summary>Reads a signed decimal integer, with optional white space around it.</summary>
    public static bool TryParseDecimal(ReadOnlySpan<byte> text, out long number)
    {
        if (TryParseCanonical(text, out number))
        {
            return true;
        }

        ReadOnlySpan<byte> digits = WithoutSign(text.Trim(" \t\n"u8), out bool negative);
        bool valid = TryParseDigits(digits, 10, out ulong magnitude) && magnitude <= (ulong)long.MaxValue + (negative ? 1u : 0u);
        number = negative ? (long)(0 - magnitude) : (long)magnitude;
        return valid;
    }

    /// <summary>Reads digits alone, such as a descriptor or a count. Values too large become <see cref="int.MaxValue"/>.</summary>
    public static bool TryParseCount(ReadOnlySpan<byte> text, out int count)
    {
        count = TryParseDigits(text, 10, out ulong value) ? (int)Math.Min(value, int.MaxValue) : int.MaxValue;
        return IsDigits(text);
    }

    /// <summary>The text without the white space around it, as <c>wc</c> may leave it, if it is digits. Otherwise, all the text.</summary>
    public static ByteString Unpadded(ByteString text)
    {
        int start = text.Length - text.Span.TrimStart(" \t\n"u8).Length;
        ByteString trimmed = text.Slice(start, text.Span.Trim(" \t\n"u8).Length);
        return IsDigits(WithoutSign(trimmed, out _)) ? trimmed : text;
    }

    /// <summary>Fails on no digits, on a byte that is not one, and on overflow.</summary>
    public static bool TryParseDigits(ReadOnlySpan<byte> digits, int radix, out ulong value) =>
        ReadDigits(digits, radix, out value, out bool overflow) == digits.Length && !digits.IsEmpty && !overflow;

    /// <summary>Reads as many digits as there are, and returns how many that was.</summary>
    public static int ReadDigits(ReadOnlySpan<byte> text, int radix, out ulong value, out bool overflow)
    {
        value = 0;
        overflow = false;
        int length = 0;
        for (int digit; length < text.Length && (digit = DigitValue(text[length])) < radix; length++)
        {
            overflow |= Math.BigMul(value, (ulong)radix, out value) != 0;
            value += (ulong)digit;
            overflow |= value < (ulong)digit;
        }

        return length;
    }

    public static ReadOnlySpan<byte> WithoutSign(ReadOnlySpan<byte> text, out bool negative)
    {
        negative = text is [(byte)'-', ..];
        return negative || text is [(byte)'+', ..] ? text[1..] : text;
    }

    /// <summary>The digits of a C integer constant, and the base that its prefix selects.</summary>
    public static ReadOnlySpan<byte> WithoutRadixPrefix(ReadOnlySpan<byte> constant, out int radix)
    {
        bool hexadecimal = constant is [(byte)'0', (byte)'x' or (byte)'X', _, ..];
        radix = hexadecimal ? 16 : constant is [(byte)'0', ..] ? 8 : 10;
        return hexadecimal ? constant[2..] : constant;
    }
}
