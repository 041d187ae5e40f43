using System.Text;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>Turns a script file, however an editor saved it, into the plain bytes that the lexer reads.</summary>
public sealed class ScriptDecoder
{
    private readonly Encoding? _utf16;

    /// <summary>How many come before each newline. A file that was converted twice has two.</summary>
    private readonly int _carriageReturns;
    private int _markLength;

    /// <summary>Looks at the start of a file, which must include its first line.</summary>
    public ScriptDecoder(ReadOnlySpan<byte> start)
    {
        if (IsUtf16(start))
        {
            (_utf16, _markLength) = (start[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode, 2);
            Findings.Add(Extension.Utf16);
            start = Encoding.Convert(_utf16, Encoding.UTF8, start[2..].ToArray());
        }
        else if (start.StartsWith(Utf8Mark))
        {
            _markLength = Utf8Mark.Length;
            Findings.Add(Extension.ByteOrderMark);
        }

        int newline = start.IndexOf((byte)'\n');
        IsBinary = (newline < 0 ? start : start[..newline]).Contains((byte)0);
        Problem = !IsBinary && LineEnds.AreLoneCarriageReturns(start) ? LoneCarriageReturns : null;
        if (LineEnds.HaveCarriageReturns(start) ?? start.EndsWith("\r\n"u8))
        {
            _carriageReturns = start[..newline].EndsWith("\r\r"u8) ? 2 : 1;
            Findings.Add(Extension.CarriageReturns);
        }
    }

    public static string LoneCarriageReturns => $"the lines end in a carriage return alone; {Extension.CarriageReturns.Portable}";

    internal static ReadOnlySpan<byte> Utf8Mark => "\uFEFF"u8;

    /// <summary>How the file differs from one that any shell reads.</summary>
    public List<Extension> Findings { get; } = [];

    /// <summary>Why it cannot be read at any level, though it is text.</summary>
    public string? Problem { get; }

    /// <summary>The first line has a NUL in it.</summary>
    public bool IsBinary { get; }

    /// <summary>Such a file cannot be cut at newline bytes, so it must be decoded in one piece.</summary>
    public static bool IsUtf16(ReadOnlySpan<byte> start) => start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];

    /// <summary>The error, if the shell must not run it.</summary>
    public SyntaxException? Refuse(ByteString name, bool isStrict) =>
        (Problem ?? (isStrict && Findings is [var finding, ..] ? finding.Hint : null)) is { } reason
            ? new SyntaxException(new SourcePosition(new SourceText(name, []), 0), reason)
            : null;

    /// <summary>Decodes the file's next whole lines. The array may be the result.</summary>
    public byte[] Decode(byte[] lines)
    {
        lines = _markLength > 0 ? lines[_markLength..] : lines;
        _markLength = 0;
        lines = _utf16 is null ? lines : Encoding.Convert(_utf16, Encoding.UTF8, lines);
        if (_carriageReturns == 0 && !lines.AsSpan().Contains((byte)0))
        {
            return lines;
        }

        var clean = new ByteBuffer(lines.Length);
        foreach (Range range in lines.AsSpan().Split((byte)'\n'))
        {
            ReadOnlySpan<byte> line = lines.AsSpan(range);
            clean.Append(range.Start.Value > 0 ? "\n"u8 : default);
            clean.Append(line[..Math.Max(line.TrimEnd((byte)'\r').Length, line.Length - _carriageReturns)]);
        }

        clean.RemoveNuls(0);
        return clean.Span.ToArray();
    }
}
