using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>Finds tilde-prefixes (POSIX 2.6.1). Which tildes count depends on where the word stands, so this follows lexing.</summary>
internal static class Tildes
{
    public static Word MarkLeading(Word word) =>
        word.Parts is [Literal { IsQuoted: false } first, ..] && first.Text.StartsWith('~')
            ? Word.Create(word.Offset, Mark(word.Parts, 0, inAssignment: false))
            : word;

    /// <summary>Marks the prefixes of a value that starts <paramref name="valueStart"/> bytes into the first part.</summary>
    public static WordPart[] MarkInAssignment(WordPart[] parts, int valueStart)
    {
        foreach (WordPart part in parts)
        {
            if (part is Literal { IsQuoted: false } literal && literal.Text.Contains('~'))
            {
                return Mark(parts, valueStart, inAssignment: true);
            }
        }

        return parts;
    }

    private static WordPart[] Mark(WordPart[] parts, int valueStart, bool inAssignment)
    {
        List<WordPart> marked = [];
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i] is Literal { IsQuoted: false } literal)
            {
                MarkIn(literal, i == 0 ? valueStart : -1, inAssignment, isLastPart: i == parts.Length - 1, marked);
            }
            else
            {
                marked.Add(parts[i]);
            }
        }

        return [.. marked];
    }

    private static bool CanBeLoginName(ReadOnlySpan<byte> text) => !text.ContainsAny("*?[{("u8) && !text.ContainsAny(" \t\n"u8);

    private static void MarkIn(Literal literal, int valueStart, bool inAssignment, bool isLastPart, List<WordPart> marked)
    {
        ByteString text = literal.Text;
        int done = 0;
        for (int tilde = 0; tilde < text.Length; tilde++)
        {
            if (text[tilde] != '~' || !(tilde == valueStart || (inAssignment && tilde > 0 && text[tilde - 1] == ':')))
            {
                continue;
            }

            // A prefix that runs on into quoted text or an expansion is not a login name. Nor is a pattern, or what gives several words.
            int length = text.Span[tilde..].IndexOfAny(inAssignment ? "/:"u8 : "/"u8);
            if ((length >= 0 || isLastPart) && CanBeLoginName(text.Slice(tilde, length < 0 ? text.Length - tilde : length)))
            {
                AddText(done, tilde);
                done = length < 0 ? text.Length : tilde + length;
                marked.Add(new TildePrefix(literal.Offset + tilde, text[(tilde + 1)..done]));
            }
        }

        AddText(done, text.Length);

        void AddText(int start, int end)
        {
            if (end > start)
            {
                marked.Add(new Literal(literal.Offset + start, text[start..end], isQuoted: false));
            }
        }
    }
}
