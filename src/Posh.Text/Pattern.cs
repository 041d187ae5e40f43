namespace Posh.Text;

[Flags]
public enum PatternOptions : byte
{
    None = 0,

    /// <summary><c>@(a|b)</c> and its kin are special.</summary>
    Groups = 1,
    IgnoreCase = 2,
}

/// <summary>
/// A compiled pattern (POSIX 2.14). In its text, a backslash makes the next character ordinary.
/// The segments between asterisks have a fixed length, so the nearest match of each is always right: nothing backtracks.
/// </summary>
public sealed class Pattern
{
    /// <summary>Groups nest no deeper than this.</summary>
    public const int MaxNesting = 100;

    private readonly PatternSegment[] _segments;

    /// <summary>It takes the place of the segments, where they cannot serve.</summary>
    private readonly PatternAutomaton? _automaton;
    private readonly bool _hasGroups;

    public Pattern(ByteString source, Locale locale, PatternOptions options = PatternOptions.None)
    {
        (Text, Locale, Options) = (source, locale, options);
        bool ignoresCase = (options & PatternOptions.IgnoreCase) != 0;
        bool mayHaveGroups = (options & PatternOptions.Groups) != 0 && source.Contains('(');
        if (ignoresCase || mayHaveGroups)
        {
            List<PatternToken> tokens = PatternToken.Read(source, locale, mayHaveGroups, out int depth);
            (_hasGroups, IsTooDeep) = (depth > 0, depth > MaxNesting);
            _automaton = (_hasGroups || ignoresCase) && !IsTooDeep ? PatternAutomaton.Compile(tokens, locale, ignoresCase) : null;
        }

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

    public PatternOptions Options { get; }

    /// <summary>Its groups nest beyond <see cref="MaxNesting"/>, so it must not be used.</summary>
    public bool IsTooDeep { get; }

    /// <summary>The one string that matches, or null if the pattern has a special character.</summary>
    public byte[]? Literal => _segments is [var only] && !_hasGroups ? only.Literal : null;

    /// <summary>Appends text so that it matches only itself.</summary>
    public static void Escape(ReadOnlySpan<byte> text, ByteBuffer pattern)
    {
        foreach (byte item in text)
        {
            if ((char)item is '*' or '?' or '[' or ']' or '\\' or '!' or '^' or '-' or ':' or '=' or '.' or '(' or ')' or '|'
                or '@' or '+')
            {
                pattern.Append('\\');
            }

            pattern.Append(item);
        }
    }

    /// <summary>About the most bytes that are compared to find every match in a text of that length.</summary>
    public long CostOn(int length) =>
        (long)((double)Text.Length * length * (_automaton is null ? 1 : length) * (_automaton is { HasNegation: true } ? length : 1));

    /// <summary>Matches the name of a file. A period at its start must be matched by a period.</summary>
    public bool MatchesName(ReadOnlySpan<byte> name) =>
        name[0] != '.' ? Matches(name)
        : _automaton is null ? _segments[0].StartsWithPeriod && Matches(name)
        : _automaton.Reset().Ends(name, 0, guardsPeriod: true).Contains(name.Length);

    public bool Matches(ReadOnlySpan<byte> text)
    {
        if (_automaton is not null)
        {
            return MatchPrefix(text, largest: true) == text.Length;
        }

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
        if (_automaton is not null)
        {
            return _automaton.Reset().Ends(text, 0) is { Count: > 0 } ends ? ends[largest ? ^1 : 0] : -1;
        }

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
        if (_automaton is not null)
        {
            return largest ? _automaton.FindStart(text, isSuffix: true) : MatchSmallestSuffix(_automaton, text);
        }

        int position = _segments[^1].MatchEnd(text);
        for (int i = _segments.Length - 2; i >= 0 && position >= 0; i--)
        {
            position = i == 0 && largest
                ? _segments[0].FindFirst(text[..position], 0, out _)
                : _segments[i].FindLast(text[..position], out _);
        }

        return position;
    }

    /// <summary>Returns where the longest of the leftmost matches starts, or -1.</summary>
    public int Find(ReadOnlySpan<byte> text, out int end)
    {
        // If the rest fails after the first segment's first match, it fails after every later one.
        end = -1;
        int start = _automaton?.FindStart(text, isSuffix: false) ?? _segments[0].FindFirst(text, 0, out end);
        if (start < 0 || (_automaton is null && _segments.Length == 1))
        {
            return start;
        }

        end = start + MatchPrefix(text[start..], largest: true);
        return end < start ? -1 : start;
    }

    /// <summary>It looks ever further back, so a short suffix of a long text is found at once.</summary>
    private int MatchSmallestSuffix(PatternAutomaton automaton, ReadOnlySpan<byte> text)
    {
        for (int from = text.Length; ;)
        {
            for (long reach = (2L * (text.Length - from)) + 8; from > 0 && text.Length - from < reach;)
            {
                Locale.DecodeLast(text[..from], out int length);
                from -= length;
            }

            int start = automaton.FindStart(text[from..], isSuffix: true, wantsLast: true);
            if (start >= 0 || from == 0)
            {
                return start < 0 ? -1 : from + start;
            }
        }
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
