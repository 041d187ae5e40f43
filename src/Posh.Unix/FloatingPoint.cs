using Posh.Text;

namespace Posh.Unix;

/// <summary>C's floating-point notation, which <c>printf</c> must match digit for digit. The radix is always a period here.</summary>
public static unsafe class FloatingPoint
{
    /// <summary>Reads as <c>strtod</c> does, and returns how many bytes made the number.</summary>
    public static int Parse(ReadOnlySpan<byte> text, out double value, out bool outOfRange)
    {
        fixed (byte* start = CString.From(text))
        {
            byte* end;
            value = Libc.ParseDouble(start, &end);
            outOfRange = Errors.Last == Errno.OutOfRange;
            return (int)(end - start);
        }
    }

    /// <summary>Formats by one of the conversions <c>aAeEfFgG</c>, with no flags. A negative precision is the default one.</summary>
    public static ByteString Format(double value, char conversion, int precision)
    {
        fixed (byte* format = CString.From((ByteString)(precision < 0 ? $"%{conversion}" : $"%.{precision}{conversion}")))
        {
            int length = Math.Max(0, Libc.FormatDouble(default, 0, format, value));
            byte[] text = new byte[length + 1];
            _ = Libc.FormatDouble(text, text.Length, format, value);
            return new ByteString(text, 0, length);
        }
    }
}
