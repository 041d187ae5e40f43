using Posh.Text;

namespace Posh.Editor;

/// <summary>Keeps Tab in the middle of a word from damaging the rest of the word.</summary>
internal static class WordTail
{
    private static ReadOnlySpan<byte> Separators => "/=:,"u8;

    private static ReadOnlySpan<byte> Enders => " \t\n;&|<>()'\"`}"u8;

    /// <summary>Keeps the candidates that have room for what follows the cursor, up to the end of that part of the word.</summary>
    /// <param name="tail">What the candidates replace after the cursor.</param>
    public static Completions Fit(Completions completions, EditBuffer buffer, out ByteString tail)
    {
        ByteString rest = buffer.Text[buffer.Cursor..];
        tail = default;
        if (rest.IsEmpty || Enders.Contains(rest[0]) || buffer.Cursor == 0 || Words.IsSeparator(buffer.Span, buffer.Cursor - 1))
        {
            return completions;
        }

        int length = 0;
        while (length < rest.Length && !Enders.Contains(rest[length]) && !Separators.Contains(rest[length]))
        {
            length = Math.Min(rest.Length, length + (rest[length] == '\\' ? 2 : 1));
        }

        ByteString part = rest[..length];
        ByteString separator = length < rest.Length && Separators.Contains(rest[length]) ? rest.Slice(length, 1) : default;
        int typed = buffer.Cursor - completions.Start;
        List<Candidate> fitting = [];
        foreach (Candidate candidate in completions.Candidates)
        {
            ByteString whole = candidate.Ending.Is('/') ? candidate.Text + "/" : candidate.Text;
            ByteString name = whole.EndsWith('/') || (!separator.IsEmpty && whole.Span.EndsWith(separator)) ? whole[..^1] : whole;
            ReadOnlySpan<byte> added = name.Span[Math.Min(typed, name.Length)..];
            if ((added.StartsWith(part) || added.EndsWith(part)) && (!separator.Is('/') || whole.EndsWith('/')))
            {
                fitting.Add(separator.IsEmpty ? candidate : candidate with { Text = name + separator, Ending = default });
            }
        }

        tail = part + separator;
        return new Completions(completions.Start, default, fitting);
    }
}
