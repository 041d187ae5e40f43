namespace Posh.Fuzz.Targets;

/// <summary>
/// Patterns. The input is a pattern, a newline and a text. Trimming and searching must agree with trying each cut in turn.
/// </summary>
internal sealed class PatternTarget() : Target("patterns")
{
    private const int LongestText = 48;

    private static Locale[] Locales => [Locale.Posix, new(isUtf8: true)];

    public override void Check(byte[] input)
    {
        List<ByteString> lines = WithoutNuls(input).Split('\n');
        ByteString text = lines[^1][..Math.Min(lines[^1].Length, LongestText)];
        foreach (Locale locale in Locales)
        {
            var plain = new Pattern(lines[0], locale);
            CheckCuts(plain, text);
            foreach (PatternOptions options in (PatternOptions[])[PatternOptions.Groups, PatternOptions.Groups | PatternOptions.IgnoreCase])
            {
                CheckCuts(new Pattern(lines[0][..Math.Min(lines[0].Length, LongestText)], locale, options), text);
            }

            CheckAutomaton(plain, text);
            var escaped = new ByteBuffer();
            Pattern.Escape(text, escaped);
            if (new Pattern(escaped.Take(), locale, PatternOptions.Groups) is var itself
                && !(itself.Matches(text) && text.Is(itself.Literal)))
            {
                throw new BrokenPropertyException($"{itself.Text} does not stand for {text}");
            }
        }
    }

    protected override IEnumerable<string> SeedTexts() =>
        OwnScripts.Extract(@"\$\{\w+[#%]+([^}]+)\}").Concat(OwnScripts.Extract(@" ([^ \n()]*[*?\[][^ \n()]*)\)"))
            .Concat(OwnScripts.Extract(@" ([^ \n$]*[?*+@!]\([^ \n]*\))"))
            .Select(pattern => $"{pattern}\na/b.c-é]日");

    /// <summary>As a group of one, a pattern goes to the other matcher, and must match the same.</summary>
    private static void CheckAutomaton(Pattern plain, ByteString text)
    {
        if (plain.Text.Span.ContainsAny("()|"u8) || Escapes.EndsInEscape(plain.Text) || !System.Text.Unicode.Utf8.IsValid(plain.Text))
        {
            return;
        }

        bool Matches(string sign) => new Pattern(sign + "(" + plain.Text + ")", plain.Locale, PatternOptions.Groups).Matches(text);
        if (Matches("@") != plain.Matches(text) || Matches("!") == plain.Matches(text))
        {
            throw new BrokenPropertyException($"{plain.Text} takes {text} differently in a group (UTF-8: {plain.Locale.IsUtf8})");
        }
    }

    private static void CheckCuts(Pattern pattern, ByteString text)
    {
        List<int> cuts = [0];
        while (cuts[^1] < text.Length)
        {
            pattern.Locale.Decode(text[cuts[^1]..], out int length);
            cuts.Add(cuts[^1] + length);
        }

        int[] prefixes = [.. cuts.Where(cut => pattern.Matches(text[..cut])).DefaultIfEmpty(-1)];
        int[] suffixes = [.. cuts.Where(cut => pattern.Matches(text[cut..])).DefaultIfEmpty(-1)];
        (int, int) found = cuts.SelectMany(start => cuts.Where(end => end >= start).Reverse().Select(end => (start, end)))
            .FirstOrDefault(range => pattern.Matches(text[range.start..range.end]), (start: -1, end: -1));
        var expected = (prefixes[0], prefixes[^1], suffixes[^1], suffixes[0], found);
        var actual = (
            pattern.MatchPrefix(text, false), pattern.MatchPrefix(text, true),
            pattern.MatchSuffix(text, false), pattern.MatchSuffix(text, true),
            pattern.Find(text, out int stop) is >= 0 and int first ? (first, stop) : (-1, -1));

        // A stray byte in a pattern may match a piece of a character, which no cut here does.
        if (actual != expected && (!pattern.Locale.IsUtf8 || System.Text.Unicode.Utf8.IsValid(pattern.Text)))
        {
            throw new BrokenPropertyException($"{pattern.Text} trims {text} at {actual}, not {expected} (UTF-8: {pattern.Locale.IsUtf8})");
        }
    }
}
