using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins.Formatting;

/// <summary>One conversion specification of <c>printf</c> (XBD 5), and how it lays a value out.</summary>
internal struct Conversion
{
    private bool _isAlternative;
    private bool _padsWithZeros;
    private char _positiveSign;

    public char Letter { get; set; }

    public int Width { get; set; }

    /// <summary>Negative if none was given.</summary>
    public int Precision { get; set; }

    public bool IsLeftJustified { get; set; }

    public bool TryAddFlag(char flag)
    {
        IsLeftJustified |= flag == '-';
        _isAlternative |= flag == '#';
        _padsWithZeros |= flag == '0';
        _positiveSign = flag == '+' || (flag == ' ' && _positiveSign != '+') ? flag : _positiveSign;
        return flag is '-' or '#' or '0' or '+' or ' ' or '\'';
    }

    public readonly void WriteInteger(long value, ByteBuffer output)
    {
        bool isSigned = Letter is 'd' or 'i';
        uint radix = Letter switch { 'o' => 8, 'x' or 'X' => 16, _ => 10 };
        ReadOnlySpan<byte> symbols = Letter == 'X' ? "0123456789ABCDEF"u8 : "0123456789abcdef"u8;
        Span<byte> space = stackalloc byte[22];
        int start = space.Length;
        for (ulong rest = isSigned && value < 0 ? 0 - (ulong)value : (ulong)value; rest > 0; rest /= radix)
        {
            space[--start] = symbols[(int)(rest % radix)];
        }

        ReadOnlySpan<byte> digits = space[start..];
        ReadOnlySpan<byte> prefix = isSigned ? SignOf(value < 0)
            : _isAlternative && radix == 16 && value != 0 ? (Letter == 'X' ? "0X"u8 : "0x"u8)
            : default;
        int fewest = Precision >= 0 ? Precision : _padsWithZeros && !IsLeftJustified ? Math.Max(1, Width - prefix.Length) : 1;
        WritePadded(prefix, Math.Max(fewest - digits.Length, _isAlternative && radix == 8 ? 1 : 0), digits, output);
    }

    public readonly void WriteFloat(double value, ByteString radix, ByteBuffer output)
    {
        ByteString text = FormatMagnitude(Math.Abs(value));
        text = ByteString.Join(radix, [.. text.Split('.')]);
        int marker = Letter is 'a' or 'A' && double.IsFinite(value) ? 2 : 0;
        ByteString prefix = ByteString.Concat(SignOf(double.IsNegative(value)), text[..marker]);
        bool hasZeros = _padsWithZeros && !IsLeftJustified && double.IsFinite(value);
        WritePadded(prefix, hasZeros ? Math.Max(0, Width - prefix.Length - text.Length + marker) : 0, text[marker..], output);
    }

    public readonly void WritePadded(ReadOnlySpan<byte> prefix, int zeros, ReadOnlySpan<byte> body, ByteBuffer output)
    {
        int padding = (int)Math.Max(0, (long)Width - prefix.Length - zeros - body.Length);
        output.AppendRepeated(' ', IsLeftJustified ? 0 : padding);
        output.Append(prefix);
        output.AppendRepeated('0', zeros);
        output.Append(body);
        output.AppendRepeated(' ', IsLeftJustified ? padding : 0);
    }

    private readonly ReadOnlySpan<byte> SignOf(bool isNegative) =>
        isNegative ? "-"u8 : _positiveSign switch { '+' => "+"u8, ' ' => " "u8, _ => default };

    /// <summary>The alternative form always has a radix character, and for <c>%g</c> keeps its trailing zeros.</summary>
    private readonly ByteString FormatMagnitude(double value)
    {
        if (!_isAlternative || !double.IsFinite(value))
        {
            return FloatingPoint.Format(value, Letter, Precision);
        }

        (char letter, int precision) = (Letter, Precision);
        if (letter is 'g' or 'G')
        {
            int significant = precision < 0 ? 6 : Math.Max(precision, 1);
            _ = Numbers.TryParseDecimal(FloatingPoint.Format(value, 'e', significant - 1).Split('e')[^1], out long exponent);
            (letter, precision) = exponent >= -4 && exponent < significant
                ? ('f', (int)Math.Min(significant - 1L - exponent, int.MaxValue))
                : (letter == 'g' ? 'e' : 'E', significant - 1);
        }

        ByteString text = FloatingPoint.Format(value, letter, precision);
        int end = text.Span.IndexOfAny(letter is 'a' or 'A' ? "pP"u8 : "eE"u8) is >= 0 and int index ? index : text.Length;
        return text.Contains('.') ? text : ByteString.Concat(text[..end], "."u8, text[end..]);
    }
}
