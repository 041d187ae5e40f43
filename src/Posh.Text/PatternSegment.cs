namespace Posh.Text;

/// <summary>Ordinary characters (<see cref="Literal"/>), a bracket expression (<see cref="Set"/>), or <c>?</c> (neither).</summary>
internal readonly record struct PatternAtom(byte[]? Literal, BracketExpression? Set);

/// <summary>
/// The part of a pattern between two asterisks. It matches a fixed number of characters. Every method returns -1 for no match.
/// </summary>
internal sealed class PatternSegment(PatternAtom[] atoms, Locale locale)
{
    /// <summary>The segment's text, if it has only ordinary characters.</summary>
    public byte[]? Literal { get; } = atoms switch { [] => [], [var only] => only.Literal, _ => null };

    public bool StartsWithPeriod => atoms is [{ Literal: [(byte)'.', ..] }, ..];

    /// <summary>Matches forwards from <paramref name="position"/>, and returns where the match ends.</summary>
    public int MatchAt(ReadOnlySpan<byte> text, int position)
    {
        foreach (PatternAtom atom in atoms)
        {
            int length;
            if (atom.Literal is { } literal)
            {
                length = literal.Length;
                if (!text[position..].StartsWith(literal))
                {
                    return -1;
                }
            }
            else if (position == text.Length || !Accepts(atom, locale.Decode(text[position..], out length)))
            {
                return -1;
            }

            position += length;
        }

        return position;
    }

    /// <summary>Matches the end of the text, and returns where the match starts.</summary>
    public int MatchEnd(ReadOnlySpan<byte> text)
    {
        for (int i = atoms.Length - 1; i >= 0; i--)
        {
            int length;
            if (atoms[i].Literal is { } literal)
            {
                length = literal.Length;
                if (!text.EndsWith(literal))
                {
                    return -1;
                }
            }
            else if (text.IsEmpty || !Accepts(atoms[i], locale.DecodeLast(text, out length)))
            {
                return -1;
            }

            text = text[..^length];
        }

        return text.Length;
    }

    /// <summary>Returns the start of the leftmost match at or after <paramref name="from"/>.</summary>
    public int FindFirst(ReadOnlySpan<byte> text, int from, out int end)
    {
        if (Literal is { } literal)
        {
            int found = text[from..].IndexOf(literal);
            end = found < 0 ? -1 : from + found + literal.Length;
            return found < 0 ? -1 : from + found;
        }

        while ((end = MatchAt(text, from)) < 0 && from < text.Length)
        {
            locale.Decode(text[from..], out int length);
            from += length;
        }

        return end < 0 ? -1 : from;
    }

    /// <summary>Returns the start of the rightmost match.</summary>
    public int FindLast(ReadOnlySpan<byte> text, out int end)
    {
        int start;
        if (Literal is { } literal)
        {
            start = text.LastIndexOf(literal);
            end = start < 0 ? -1 : start + literal.Length;
            return start;
        }

        while ((start = MatchEnd(text)) < 0 && !text.IsEmpty)
        {
            locale.DecodeLast(text, out int length);
            text = text[..^length];
        }

        end = start < 0 ? -1 : text.Length;
        return start;
    }

    private static bool Accepts(PatternAtom atom, int character) => atom.Set is null || atom.Set.Contains(character);
}
