namespace Posh.Tests;

/// <summary>Checks the matcher against one that tries every way. That one is given the pattern's meaning, and never parses it.</summary>
public class PatternTests
{
    private static readonly Element Star = new("*", _ => true);

    private static readonly Element[] Elements =
    [
        Star, Star, Star, Star,
        new("?", _ => true),
        new("a", item => item == 'a'),
        new("a", item => item == 'a'),
        new("b", item => item == 'b'),
        new(@"\*", item => item == '*'),
        new(@"\\", item => item == '\\'),
        new("]", item => item == ']'),
        new("[ab]", item => item is 'a' or 'b'),
        new("[!a]", item => item != 'a'),
        new("[]-]", item => item is ']' or '-'),
        new("[!]*]", item => item is not (']' or '*')),
        new("[*-a]", item => item is >= '*' and <= 'a'),
        new(@"[a\-1]", item => item is 'a' or '-' or '1'),
        new("[[:digit:]b]", item => item is (>= '0' and <= '9') or 'b'),
        new("[[.-.][=a=]]", item => item is '-' or 'a'),
    ];

    private static readonly Element[] WideElements =
    [
        new("é", item => item == 'é'),
        new("[é日]", item => item is 'é' or '日'),
        new("[!é]", item => item != 'é'),
        new("[à-日]", item => item is >= 'à' and <= '日'),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Whole_texts_prefixes_and_suffixes_match_as_a_naive_matcher_says(bool isUtf8)
    {
        Gen<Element[]> patterns = Gen.OneOfConst(isUtf8 ? [.. Elements, .. WideElements] : Elements).Array[0, 5];
        Gen<string> texts = Seeded.Joined(7, "a", "a", "a", "b", "b", "1", "*", "]", "-", "\\", "é", "日", "\udcff", "\udcc3");
        int matches = 0;
        foreach ((Element[] elements, string text) in Gen.Select(patterns, texts).Draw(30_000))
        {
            var pattern = new Pattern(string.Concat(elements.Select(element => element.Text)), new Locale(isUtf8));
            ByteString bytes = text;
            int[] characters = isUtf8 ? [.. text.Select(item => (int)item)] : Array.ConvertAll(bytes.Span.ToArray(), item => (int)item);
            int[] cuts = [.. Enumerable.Range(0, characters.Length + 1)];
            int[] prefixes = Offsets(cuts.Where(cut => Matches(elements, characters.AsSpan(0, cut))));
            int[] suffixes = Offsets(cuts.Where(cut => Matches(elements, characters.AsSpan(cut))));

            var actual = (
                pattern.Matches(bytes),
                pattern.MatchPrefix(bytes, false), pattern.MatchPrefix(bytes, true),
                pattern.MatchSuffix(bytes, false), pattern.MatchSuffix(bytes, true));
            var expected = (Matches(elements, characters), prefixes[0], prefixes[^1], suffixes[^1], suffixes[0]);
            actual.Should().Be(expected, "{0} is tried on {1}", pattern.Text, text);
            matches += pattern.Matches(bytes) ? 1 : 0;

            int[] Offsets(IEnumerable<int> found) =>
                [.. found.Select(cut => isUtf8 ? ((ByteString)text[..cut]).Length : cut).DefaultIfEmpty(-1)];
        }

        matches.Should().BeGreaterThan(1000);
    }

    [Fact]
    public void With_groups_a_search_finds_what_trying_each_cut_finds()
    {
        Gen<string> patterns = Seeded.Joined(
            5, "a", "b", "é", "?", "*", "+(a)", "*(ab|b)", "?(é)", "@(a|aab|)", "@(b|abba)", "+(a*(b))", "!(*a)", "!(b|)");
        foreach ((string source, string text) in Gen.Select(patterns, Seeded.Joined(24, "a", "a", "b", "b", "é")).Draw(4_000))
        {
            var pattern = new Pattern($"@({source})", Locale.Unicode, PatternOptions.Groups);
            ByteString bytes = text;
            int[] cuts = [.. Enumerable.Range(0, text.Length + 1).Select(cut => ((ByteString)text[..cut]).Length)];
            int[] suffixes = [.. cuts.Where(cut => pattern.Matches(bytes[cut..])).DefaultIfEmpty(-1)];
            (int, int) first = cuts.SelectMany(start => cuts.Where(end => end >= start).OrderDescending().Select(end => (start, end)))
                .FirstOrDefault(range => pattern.Matches(bytes[range.start..range.end]), (start: -1, end: -1));

            (pattern.MatchSuffix(bytes, true), pattern.MatchSuffix(bytes, false), (pattern.Find(bytes, out int stop), stop))
                .Should().Be((suffixes[0], suffixes[^1], first), "{0} is tried on {1}", source, text);
        }
    }

    /// <summary>To try each start in turn would take hours.</summary>
    [Fact]
    public void With_groups_a_search_takes_one_pass()
    {
        var pattern = new Pattern("+( )b", Locale.Posix, PatternOptions.Groups);
        ByteString blanks = new string(' ', 500_000);

        (pattern.MatchSuffix(blanks, true), pattern.MatchSuffix(blanks, false)).Should().Be((-1, -1));
        (pattern.Find(blanks + "a  b", out int end), end).Should().Be((500_001, 500_004));
    }

    [Theory]
    [InlineData("[", "[")]
    [InlineData("[a", "[a")]
    [InlineData("[]", "[]")]
    [InlineData("[!]", "[!]")]
    [InlineData(@"[a\]", "[a]")]
    public void A_bracket_that_never_closes_is_an_ordinary_character(string pattern, string text) =>
        new Pattern(pattern, Locale.Posix).Matches((ByteString)text).Should().BeTrue();

    private static bool Matches(ReadOnlySpan<Element> pattern, ReadOnlySpan<int> text) =>
        pattern.IsEmpty ? text.IsEmpty
        : pattern[0] == Star ? Matches(pattern[1..], text) || (!text.IsEmpty && Matches(pattern, text[1..]))
        : !text.IsEmpty && pattern[0].Accepts(text[0]) && Matches(pattern[1..], text[1..]);

    private sealed record Element(string Text, Func<int, bool> Accepts);
}
