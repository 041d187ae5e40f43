using Posh.State.Undo;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins.Formatting;

/// <summary>Applies a <c>printf</c> format to arguments. It writes only to its buffer.</summary>
public ref struct PrintfFormatter(ReadOnlySpan<ByteString> arguments, ByteBuffer output, IFormatLocale locale)
{
    /// <summary>The arguments of this use of the format and of later ones.</summary>
    private ReadOnlySpan<ByteString> _arguments = arguments;

    /// <summary>The highest argument that this use of the format has taken.</summary>
    private int _used;
    private bool _isStopped;

    /// <summary>Whether <c>%q</c>, <c>%(...)T</c> and the escapes for Unicode count.</summary>
    public bool IsExtended { get; init; }

    /// <summary>Whether the format drops a backslash before a quote or a question mark, as C does.</summary>
    public bool UnescapesQuotes { get; init; }

    /// <summary>When the shell started, as <see cref="Environment.TickCount64"/> counts.</summary>
    public long StartTick { get; init; }

    /// <summary>Told how long the output may grow, before each conversion.</summary>
    public SubshellStack? Subshells { get; init; }

    /// <summary>What went wrong, or null.</summary>
    internal List<string>? Problems { get; private set; }

    public void Format(ReadOnlySpan<byte> format)
    {
        do
        {
            _used = 0;
            for (ReadOnlySpan<byte> rest = format; !rest.IsEmpty && !_isStopped;)
            {
                int special = rest.IndexOfAny((byte)'%', (byte)'\\');
                output.Append(special < 0 ? rest : rest[..special]);
                rest = special < 0 ? default : rest[special..];
                rest = rest switch
                {
                    [] => rest,
                    [(byte)'\\', (byte)'"' or (byte)'\'' or (byte)'?', ..] when UnescapesQuotes => rest[1..],
                    [(byte)'\\', .. var escape] => escape[Escapes.ExpandOne(escape, EscapeStyle.Format, output, IsExtended)..],
                    _ => Convert(rest[1..]),
                };
            }

            _arguments = _arguments[Math.Min(_used, _arguments.Length)..];
        }
        while (_used > 0 && !_arguments.IsEmpty && !_isStopped);
    }

    /// <summary>Does the conversion that the text starts with, and returns the text after it.</summary>
    private ReadOnlySpan<byte> Convert(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> start = text;
        int? position = ReadPosition(ref text);
        var spec = new Conversion { Precision = -1 };
        while (!text.IsEmpty && spec.TryAddFlag((char)text[0]))
        {
            text = text[1..];
        }

        int width = ReadSize(ref text);
        (spec.Width, spec.IsLeftJustified) = (Math.Abs(width), spec.IsLeftJustified || width < 0);
        if (text is [(byte)'.', ..])
        {
            text = text[1..];
            spec.Precision = ReadSize(ref text);
        }

        Subshells?.BeforeWork((long)output.Length + Math.Max(spec.Width, spec.Precision));
        text = text.TrimStart("hlLjzt"u8);
        spec.Letter = text.IsEmpty ? '\0' : (char)text[0];
        switch (spec.Letter)
        {
            case '%':
                output.Append('%');
                break;
            case 's' or 'b' or 'c':
                WriteString(spec, Take(position));
                break;
            case 'd' or 'i' or 'o' or 'u' or 'x' or 'X':
                spec.WriteInteger(ToInteger(Take(position), isSigned: spec.Letter is 'd' or 'i'), output);
                break;
            case 'a' or 'A' or 'e' or 'E' or 'f' or 'F' or 'g' or 'G':
                spec.WriteFloat(ToFloat(Take(position)), locale.Radix, output);
                break;
            case 'q' or 'Q' or '(' when !IsExtended:
                Stop(Extension.PrintfConversion.Hint);
                return default;
            case 'q' or 'Q':
                WriteQuoted(spec, Take(position));
                break;
            case '(' when text.IndexOf(")T"u8) is > 0 and int close:
                WriteTime(spec, text[1..close], position);
                return text[(close + 2)..];
            default:
                Stop($"%{ByteString.Decode(start[..Math.Min(start.Length, start.Length - text.Length + 1)])}: not a valid conversion");
                return default;
        }

        return text[1..];
    }

    /// <summary>Reads the <c>n$</c> of a numbered conversion.</summary>
    private static int? ReadPosition(scoped ref ReadOnlySpan<byte> text)
    {
        int digits = Numbers.ReadDigits(text, 10, out ulong number, out bool overflow);
        if (number == 0 || overflow || text[digits..] is not [(byte)'$', ..])
        {
            return null;
        }

        text = text[(digits + 1)..];
        return (int)Math.Min(number, int.MaxValue);
    }

    private int ReadSize(scoped ref ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'*', ..])
        {
            text = text[1..];
            return (int)Math.Clamp(ToInteger(Take(ReadPosition(ref text)), isSigned: true), -int.MaxValue, int.MaxValue);
        }

        text = text[Numbers.ReadDigits(text, 10, out ulong size, out bool overflow)..];
        return overflow ? int.MaxValue : (int)Math.Min(size, int.MaxValue);
    }

    private ByteString Take(int? position)
    {
        int number = position ?? (_used == int.MaxValue ? _used : _used + 1);
        _used = Math.Max(_used, number);
        if (position > _arguments.Length)
        {
            Complain($"%{position}$: there is no such argument");
        }

        return number <= _arguments.Length ? _arguments[number - 1] : default;
    }

    private void WriteString(Conversion spec, ReadOnlySpan<byte> text)
    {
        if (spec.Letter == 'b')
        {
            var expanded = new ByteBuffer();
            _isStopped = !Escapes.Expand(text, EscapeStyle.Echo, expanded, IsExtended);
            text = expanded.Span;
        }

        int limit = spec.Letter == 'c' ? 1 : spec.Precision < 0 ? text.Length : spec.Precision;
        spec.WritePadded(default, 0, text[..Math.Min(limit, text.Length)], output);
    }

    /// <summary>The precision of <c>%Q</c> cuts the argument, and that of <c>%q</c> the result.</summary>
    private void WriteQuoted(Conversion spec, ReadOnlySpan<byte> text)
    {
        if (spec is { Letter: 'Q', Precision: >= 0 })
        {
            text = text[..Math.Min(spec.Precision, text.Length)];
            spec.Precision = -1;
        }

        var quoted = new ByteBuffer();
        Quoting.Backslash(text, locale.Characters, quoted);
        WriteString(spec, quoted.Span);
    }

    /// <summary>No argument, or -1, is the present, and -2 is when the shell started.</summary>
    private void WriteTime(Conversion spec, ReadOnlySpan<byte> format, int? position)
    {
        bool isMissing = (position ?? _used + 1L) > _arguments.Length;
        ByteString argument = Take(position);
        long seconds = isMissing ? -1 : ToInteger(argument, isSigned: true);
        seconds = seconds switch { -1 => Clock.Now, -2 => Clock.Now - ((Environment.TickCount64 - StartTick) / 1000), _ => seconds };
        WriteString(spec, locale.FormatTime(format.IsEmpty ? "%X" : new ByteString(format), seconds));
    }

    private long ToInteger(ByteString argument, bool isSigned)
    {
        if (Numbers.TryParseCanonical(argument, out long number) || TryGetCharacter(argument, out number))
        {
            return number;
        }

        ReadOnlySpan<byte> constant = Numbers.WithoutSign(argument.Span.TrimStart(" \t\n"u8), out bool negative);
        ReadOnlySpan<byte> digits = Numbers.WithoutRadixPrefix(constant, out int radix);
        int length = Numbers.ReadDigits(digits, radix, out ulong magnitude, out bool overflow);
        ulong largest = isSigned ? (ulong)long.MaxValue + (negative ? 1u : 0u) : ulong.MaxValue;
        overflow |= magnitude > largest;
        Check(argument, length > 0 && length == digits.Length, overflow);
        return overflow ? (long)largest : negative ? (long)(0 - magnitude) : (long)magnitude;
    }

    private double ToFloat(ByteString argument)
    {
        if (TryGetCharacter(argument, out long code))
        {
            return code;
        }

        ByteString text = ByteString.Join("."u8, [.. locale.Radix is { Length: 1 } radix ? argument.Split((char)radix[0]) : [argument]]);
        Check(argument, FloatingPoint.Parse(text, out double value, out bool outOfRange) == text.Length, outOfRange);
        return value;
    }

    /// <summary>An empty argument is zero, and one that starts with a quote is the code of the next character.</summary>
    private readonly bool TryGetCharacter(ByteString argument, out long code)
    {
        bool isQuoted = argument.StartsWith('\'') || argument.StartsWith('"');
        int character = isQuoted && argument.Length > 1 ? locale.Characters.Decode(argument.Span[1..], out _) : 0;
        code = Utf8.IsInvalidByte(character) ? argument[1] : character;
        return isQuoted || argument.IsEmpty;
    }

    private void Check(ByteString argument, bool isComplete, bool overflow)
    {
        if (!isComplete || overflow)
        {
            Complain(isComplete ? $"{argument}: out of range" : $"{argument}: not a number");
        }
    }

    private void Complain(string problem) => (Problems ??= []).Add(problem);

    private void Stop(string problem)
    {
        Complain(problem);
        _isStopped = true;
    }
}
