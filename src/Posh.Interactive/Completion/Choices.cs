using System.Text;
using Posh.Editor;
using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>One thing that a word could become.</summary>
/// <param name="IsOpenEnded">More of the word is likely to follow, as after a folder's slash.</param>
internal readonly record struct Choice(ByteString Name, bool IsOpenEnded = false, string? Note = null, string? Description = null);

/// <summary>Names that could take the place of <paramref name="Prefix"/>, which is how the word's value ends.</summary>
internal sealed record Choices(ByteString Prefix, IEnumerable<Choice> All)
{
    /// <summary>If no name starts with the prefix, all are offered in its place: their source has done its own matching.</summary>
    public bool MayDiffer { get; init; }

    public bool KeepsOrder { get; init; }

    public static Choices Of(ByteString prefix, IEnumerable<ByteString> names) =>
        new(prefix, names.Select(name => new Choice(name)));

    /// <summary>The longest start that the names share and that ends between characters.</summary>
    public static ByteString CommonStart(IEnumerable<ByteString> names) => names.Aggregate((common, name) =>
    {
        int length = common.Span.CommonPrefixLength(name);
        while (length > 0 && length < common.Length && common[length] is >= 0x80 and < 0xC0)
        {
            length--;
        }

        return common[..length];
    });

    /// <summary>Keeps the names that match, and writes each so that it continues the word.</summary>
    public Completions For(CursorWord word, bool ignoresCase = false)
    {
        // Only a prefix that stands in the text as itself can be rewritten in another case.
        bool isSpelledOut = word.Text.Span.EndsWith(Prefix) && !word.Text[..^Prefix.Length].EndsWith('\\')
            && Quote.None.Protect(Prefix, startsWord: true) == Prefix;
        int kept = isSpelledOut ? 0 : Prefix.Length, start = word.Text.Length - Prefix.Length + kept;
        bool startsWord = start == word.Text.Length - word.Written.Length;
        ByteString Write(ByteString name) => word.Quote.Protect(name[kept..], startsWord);

        List<Choice> near = [.. All.Where(choice => StartsWithIgnoringCase(choice.Name)).DistinctBy(choice => choice.Name)];
        List<Choice> matches = near.FindAll(choice => choice.Name.Span.StartsWith(Prefix));
        matches = (matches.Count == 0 || ignoresCase) && isSpelledOut ? near : matches;
        bool differ = matches.Count == 0 && isSpelledOut && MayDiffer;
        matches = differ ? [.. All.DistinctBy(choice => choice.Name)] : matches;
        if (matches.Count == 0)
        {
            return Completions.None;
        }

        if (!KeepsOrder)
        {
            matches.Sort((left, right) => ByteString.CompareOrdinal(left.Name, right.Name));
        }

        ByteString common = CommonStart(matches.Select(choice => choice.Name)), ending = word.Quote.Closer() + " ";
        return new Completions(start, common.Length > Prefix.Length && !differ ? Write(common) : default, matches.ConvertAll(choice =>
            new Candidate(
                Write(choice.Name),
                choice.Note is null ? choice.Name : $"{choice.Name} ({choice.Note})",
                choice.IsOpenEnded ? default : ending,
                choice.Description ?? "")));
    }

    private bool StartsWithIgnoringCase(ReadOnlySpan<byte> name) => name.StartsWith(Prefix) || (Ascii.IsValid(Prefix.Span)
        ? name.Length >= Prefix.Length && Ascii.EqualsIgnoreCase(name[..Prefix.Length], Prefix.Span)
        : ByteString.Decode(name).StartsWith(Prefix.ToString(), StringComparison.OrdinalIgnoreCase));
}
