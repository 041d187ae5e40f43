using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>Finds the alternatives of brace expansion, as in <c>a{b,c}d</c>.</summary>
public static class Braces
{
    /// <summary>Whether braces nest beyond <see cref="ParserOptions.MaxNesting"/>. Each level costs a pass over the word.</summary>
    public static bool IsTooDeep(Word word)
    {
        int depth = 0;
        foreach (WordPart part in word.Parts)
        {
            foreach (byte item in part is Literal { IsQuoted: false } literal ? literal.Text.Span : default)
            {
                if ((depth += item == '{' ? 1 : item == '}' && depth > 0 ? -1 : 0) > ParserOptions.MaxNesting)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The words that the first group stands for, or null if there is no group. They may hold further groups.</summary>
    public static List<Word>? ExpandFirstGroup(Word word)
    {
        if (!HasOpeningBrace(word))
        {
            return null;
        }

        List<WordPart> pieces = SplitAtPunctuation(word);
        if (FindFirstGroup(pieces) is not { } bounds)
        {
            return null;
        }

        List<Word> words = [];
        for (int i = 1; i < bounds.Count; i++)
        {
            WordPart[] parts = [.. pieces[..bounds[0]], .. pieces[(bounds[i - 1] + 1)..bounds[i]], .. pieces[(bounds[^1] + 1)..]];
            words.Add(Tildes.MarkLeading(Word.Create(word.Offset, JoinUnquoted(parts))));
        }

        return words;
    }

    /// <summary>Whether there is a group, without the cost of expanding it.</summary>
    public static bool HasGroup(Word word) => HasOpeningBrace(word) && FindFirstGroup(SplitAtPunctuation(word)) is not null;

    /// <summary>Whether there is a range such as <c>{1..9}</c> or <c>{a..$z}</c>, which only other shells expand.</summary>
    public static bool HasRange(Word word)
    {
        (bool isOpen, bool hasDots) = (false, false);
        foreach (WordPart piece in HasOpeningBrace(word) ? SplitAtPunctuation(word) : [])
        {
            ByteString text = piece is Literal { IsQuoted: false } literal ? literal.Text : default;
            if (text.Is('}') && isOpen && hasDots)
            {
                return true;
            }

            isOpen = text.Is('{') || (isOpen && !text.Is(',') && !text.Is('}') && !text.Contains('/'));
            hasDots = !text.Is('{') && (hasDots || text.Span.IndexOf(".."u8) >= 0);
        }

        return false;
    }

    private static bool HasOpeningBrace(Word word) =>
        Array.Exists(word.Parts, part => part is Literal { IsQuoted: false } literal && literal.Text.Contains('{'));

    /// <summary>The indexes of a group's opening brace, commas and closing brace.</summary>
    private static List<int>? FindFirstGroup(List<WordPart> pieces)
    {
        Stack<List<int>> open = [];
        List<int>? first = null;
        for (int i = 0; i < pieces.Count; i++)
        {
            char mark = pieces[i] is Literal { IsQuoted: false, Text.Length: 1 } literal ? (char)literal.Text[0] : '\0';
            if (mark == '{')
            {
                open.Push([i]);
            }
            else if (mark is ',' or '}' && open.TryPeek(out List<int>? group))
            {
                group.Add(i);
                if (mark == '}' && open.Pop().Count > 2 && (first is null || group[0] < first[0]))
                {
                    first = group;
                }
            }
        }

        return first;
    }

    private static List<WordPart> SplitAtPunctuation(Word word)
    {
        List<WordPart> pieces = [];
        foreach (WordPart part in word.Parts)
        {
            if (part is not Literal { IsQuoted: false, Text: var text })
            {
                pieces.Add(part);
                continue;
            }

            for (int length; !text.IsEmpty; text = text[length..])
            {
                length = text.Span.IndexOfAny("{,}"u8) switch { < 0 => text.Length, 0 => 1, var index => index };
                pieces.Add(new Literal(part.Offset, text[..length], isQuoted: false));
            }
        }

        return pieces;
    }

    private static WordPart[] JoinUnquoted(WordPart[] parts)
    {
        var builder = new Lexing.WordBuilder();
        foreach (WordPart part in parts)
        {
            if (part is Literal literal)
            {
                builder.AddText(literal.Offset, literal.Text, literal.IsQuoted);
            }
            else
            {
                builder.Add(part);
            }
        }

        return builder.End(0, 0).Parts;
    }
}
