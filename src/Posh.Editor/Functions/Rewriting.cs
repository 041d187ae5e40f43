using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>The functions that transpose text or change its case.</summary>
internal sealed class Rewriting(EditBuffer buffer)
{
    private int WordEnd => Words.EndAfter(buffer.Span, buffer.Cursor, WordKind.Alphanumeric);

    public bool TransposeCharacters()
    {
        int middle = buffer.Cursor == buffer.LineEnd ? buffer.Backward(1) : buffer.Cursor;
        if (middle == buffer.LineStart)
        {
            return false;
        }

        Swap(Characters.Previous(buffer.Span, middle), middle, middle, Characters.Next(buffer.Span, middle));
        return true;
    }

    public bool TransposeWords()
    {
        const WordKind Kind = WordKind.Alphanumeric;
        ReadOnlySpan<byte> text = buffer.Span;
        int second = Words.StartBefore(text, WordEnd, Kind), first = Words.StartBefore(text, second, Kind);
        int firstEnd = Words.EndAfter(text, first, Kind);
        if (first == second || firstEnd > second)
        {
            return false;
        }

        Swap(first, firstEnd, second, Words.EndAfter(text, second, Kind));
        return true;
    }

    public void ChangeCaseOfWord(Func<Rune, Rune> convert) => ChangeCaseTo(WordEnd, convert);

    public void Capitalise()
    {
        buffer.Cursor = Words.SkipGap(buffer.Span, buffer.Cursor, WordKind.Alphanumeric);
        int rest = WordEnd - buffer.Next;
        ChangeCaseTo(buffer.Next, Rune.ToUpperInvariant);
        ChangeCaseTo(buffer.Cursor + rest, Rune.ToLowerInvariant);
    }

    private void Swap(int first, int firstEnd, int second, int secondEnd)
    {
        ReadOnlySpan<byte> text = buffer.Span;
        var swapped = ByteString.Concat(text[second..secondEnd], text[firstEnd..second], text[first..firstEnd]);
        buffer.Replace(first, secondEnd, swapped);
    }

    private void ChangeCaseTo(int end, Func<Rune, Rune> convert) =>
        buffer.Replace(buffer.Cursor, end, Words.ChangeCase(buffer.Span[buffer.Cursor..end], convert));
}
