namespace Posh.Text;

/// <summary>
/// A compiled pattern (POSIX 2.14). In its text, a backslash makes the next character ordinary.
/// The segments between asterisks have a fixed length, so the nearest match of each is always right: nothing backtracks.
/// </summary>
public sealed class Pattern
{
    private readonly PatternSegment[] _segments;

    public Pattern(ByteString source, Locale locale)
    {
        (Text, Locale) = (source, locale);
        ReadOnlySpan<byte> text = source;
        List<PatternSegment> segments = [];
        List<PatternAtom> atoms = [];
        var literal = new ByteBuffer();
        int lastClose = text.LastIndexOf((byte)']');
        for (int i = 0; i < text.Length;)
        {
            byte item = text[i++];
            if (item == '*')
            {
                EndSegment();
            }
            else if (item == '?')
            {
                EndLiteral();
                atoms.Add(default);
            }
            else if (item == '[' && i < lastClose && BracketExpression.Parse(text[i..], locale, out int length) is { } set)
            {
                EndLiteral();
                atoms.Add(new PatternAtom(null, set));
                i += length;
            }
            else
            {
                literal.Append(item == '\\' && i < text.Length ? text[i++] : item);
            }
        }

        EndSegment();
        _segments = [.. segments];

        void EndLiteral()
        {
            if (literal.Length > 0)
            {
                atoms.Add(new PatternAtom(literal.Span.ToArray(), null));
                literal.Clear();
            }
        }

        void EndSegment()
        {
            EndLiteral();
            segments.Add(new PatternSegment([.. atoms], locale));
            atoms.Clear();
        }
    }

    public ByteString Text { get; }

    public Locale Locale { get; }

    /// <summary>The one string that matches, or null if the pattern has a special character.</summary>
    public byte[]? Literal => _segments is [var only] ? only.Literal : null;

    public bool StartsWithPeriod => _segments[0].StartsWithPeriod;

    /// <summary>Appends text so that it matches only itself.</summary>
    public static void Escape(ReadOnlySpan<byte> text, ByteBuffer pattern)
    {
        foreach (byte item in text)
        {
            if ((char)item is '*' or '?' or '[' or ']' or '\\' or '!' or '^' or '-' or ':' or '=' or '.')
            {
                pattern.Append('\\');
            }

            pattern.Append(item);
        }
    }

    public bool Matches(ReadOnlySpan<byte> text)
    {
        int position = _segments[0].MatchAt(text, 0);
        if (position < 0 || _segments.Length == 1)
        {
            return position == text.Length;
        }

        int end = _segments[^1].MatchEnd(text);
        return end >= position && SkipMiddle(text[..end], position) >= 0;
    }

    /// <summary>Returns where the matching prefix ends, or -1.</summary>
    public int MatchPrefix(ReadOnlySpan<byte> text, bool largest)
    {
        int position = _segments[0].MatchAt(text, 0);
        if (position < 0 || _segments.Length == 1 || (position = SkipMiddle(text, position)) < 0)
        {
            return position;
        }

        int start = largest ? _segments[^1].FindLast(text, out int end) : _segments[^1].FindFirst(text, position, out end);
        return start >= position ? end : -1;
    }

    /// <summary>Returns where the matching suffix starts, or -1.</summary>
    public int MatchSuffix(ReadOnlySpan<byte> text, bool largest)
    {
        int position = _segments[^1].MatchEnd(text);
        for (int i = _segments.Length - 2; i >= 0 && position >= 0; i--)
        {
            position = i == 0 && largest
                ? _segments[0].FindFirst(text[..position], 0, out _)
                : _segments[i].FindLast(text[..position], out _);
        }

        return position;
    }

    private int SkipMiddle(ReadOnlySpan<byte> text, int position)
    {
        for (int i = 1; i < _segments.Length - 1 && position >= 0; i++)
        {
            _segments[i].FindFirst(text, position, out position);
        }

        return position;
    }
}
