using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>A place in a script. It is only an offset until someone asks for its line.</summary>
public readonly record struct SourcePosition(SourceText Source, int Offset)
{
    public Location Locate() => Source.Locate(Offset);
}

/// <summary>Lines and columns count from 1. <paramref name="Before"/> and <paramref name="After"/> make up the line.</summary>
public readonly record struct Location(ByteString File, int Line, ByteString Before, ByteString After)
{
    /// <summary>In characters, taking the line as UTF-8.</summary>
    public int Column => 1 + Locale.Unicode.CountCharacters(Before);

    public override string ToString() => $"{File}:{Line}:{Column}";
}

/// <summary>Whole lines of a script. The words of the tree are slices of it, so it only ever grows.</summary>
public sealed class SourceText(ByteString name, byte[] bytes, int firstLine = 1)
{
    private readonly SourcePosition? _origin;
    private int? _offsetInOrigin;
    private Memo _memo;

    // Where the last line count stopped: a loop that reads LINENO does not count from the top each time.
    private int _countedOffset;
    private int _countedLine = firstLine;

    /// <summary>Text that the command at <paramref name="origin"/> supplied, as <c>eval</c> and <c>trap</c> do.</summary>
    public SourceText(SourcePosition origin, ByteString text)
        : this(origin.Source.Name, text.Span.ToArray()) => _origin = origin;

    public ByteString Name { get; } = name;

    public ByteString Text => new(Bytes, 0, Length);

    /// <summary>The line of all of it, for an ERR action, which is about the command that failed. Errors still point into it.</summary>
    public int? StandsForLine { get; init; }

    /// <summary>The aliases that count in it, if not those of the moment.</summary>
    public BoundAliases? Aliases { get; init; }

    /// <summary>What it was read from, if it is a piece of a longer script.</summary>
    public IScriptInput? Input { get; internal init; }

    /// <summary>Where in that script it starts.</summary>
    public long Start { get; internal init; }

    /// <summary>The command that supplied it, if any did.</summary>
    public SourcePosition? Origin => _origin;

    /// <summary>What is known of its commands, in a run that is measured.</summary>
    public ref Memo Memo => ref _memo;

    internal byte[] Bytes { get; private set; } = bytes;

    internal int Length { get; private set; } = bytes.Length;

    /// <summary>The line number alone, which is cheaper than <see cref="Locate"/>.</summary>
    public int LineOf(int offset)
    {
        for (SourceText? supplied = this; supplied is not null; supplied = supplied._origin?.Source)
        {
            if (supplied.StandsForLine is { } line)
            {
                return line;
            }
        }

        (SourceText source, offset) = TraceToFile(offset);
        return source.CountLinesTo(offset);
    }

    public Location Locate(int offset)
    {
        (SourceText source, offset) = TraceToFile(offset);
        ByteString text = source.Text;
        int start = text.Span[..offset].LastIndexOf((byte)'\n') + 1;
        return new Location(source.Name, source.CountLinesTo(offset), text[start..offset], text[offset..source.EndOfLine(offset)]);
    }

    internal void Append(byte[] lines)
    {
        if (Bytes.Length - Length < lines.Length)
        {
            byte[] larger = new byte[Math.Min(2L * (Length + lines.Length), int.MaxValue)];
            Bytes.AsSpan(0, Length).CopyTo(larger);
            Bytes = larger;
        }

        lines.CopyTo(Bytes, Length);
        Length += lines.Length;
    }

    /// <summary>Supplied text that is spelt out in its command maps there exactly; any other maps to the command's start.</summary>
    private SourcePosition TraceToFile(int offset)
    {
        SourceText source = this;
        for (; source._origin is { } origin; source = origin.Source)
        {
            source._offsetInOrigin ??= origin.Source.FindOnLine(origin.Offset, source.Text);
            offset = source._offsetInOrigin < 0 ? origin.Offset : source._offsetInOrigin.Value + offset;
        }

        return new SourcePosition(source, Math.Min(offset, source.Length));
    }

    private int FindOnLine(int from, ByteString wanted)
    {
        int end = EndOfLine(from);
        while (end < Length && Text[..end].EndsWith('\\'))
        {
            end = EndOfLine(end + 1);
        }

        int found = Text.Span[from..Math.Min(Length, end + wanted.Length)].IndexOf(wanted);
        return found < 0 ? -1 : from + found;
    }

    private int EndOfLine(int offset) => Text[offset..].IndexOf('\n') is >= 0 and int found ? offset + found : Length;

    private int CountLinesTo(int offset)
    {
        _countedLine += offset >= _countedOffset
            ? Text.Span[_countedOffset..offset].Count((byte)'\n')
            : -Text.Span[offset.._countedOffset].Count((byte)'\n');
        _countedOffset = offset;
        return _countedLine;
    }
}
