using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>The three ideas of a word that keys use.</summary>
internal enum WordKind
{
    /// <summary>Emacs: letters and digits.</summary>
    Alphanumeric,

    /// <summary>vi: letters, digits and underscores, or else other characters that are not blank.</summary>
    Word,

    /// <summary>Anything that is not blank.</summary>
    Bigword,
}

/// <summary>Finds the edges of words.</summary>
internal static class Words
{
    private enum Class
    {
        Gap,
        Letter,
        Punctuation,
    }

    /// <summary>The start of the word that <paramref name="index"/> is inside, or else of the one before.</summary>
    public static int StartBefore(ReadOnlySpan<byte> text, int index, WordKind kind)
    {
        index = SkipBack(text, index, Class.Gap, kind);
        return index == 0 ? 0 : SkipBack(text, index, ClassAt(text, Characters.Previous(text, index), kind), kind);
    }

    /// <summary>Just past the word at <paramref name="index"/>, or else past the next one.</summary>
    public static int EndAfter(ReadOnlySpan<byte> text, int index, WordKind kind)
    {
        index = SkipGap(text, index, kind);
        return index == text.Length ? index : Skip(text, index, ClassAt(text, index, kind), kind);
    }

    public static int NextStart(ReadOnlySpan<byte> text, int index, WordKind kind) =>
        index == text.Length ? index : SkipGap(text, Skip(text, index, ClassAt(text, index, kind), kind), kind);

    public static int SkipGap(ReadOnlySpan<byte> text, int index, WordKind kind) => Skip(text, index, Class.Gap, kind);

    /// <summary>The word at <paramref name="index"/>, or the gap between words.</summary>
    public static (int Start, int End) RunAt(ReadOnlySpan<byte> text, int index, WordKind kind) =>
        (SkipBack(text, index, ClassAt(text, index, kind), kind), Skip(text, index, ClassAt(text, index, kind), kind));

    /// <summary>A blank after a backslash belongs to its word, so that what one completion wrote the next can read.</summary>
    public static bool IsSeparator(ReadOnlySpan<byte> text, int index) =>
        text[index] is (byte)' ' or (byte)'\t' or (byte)'\n' && !Escapes.EndsInEscape(text[..index]);

    public static List<ByteString> Bigwords(ByteString text)
    {
        List<ByteString> words = [];
        const WordKind Kind = WordKind.Bigword;
        for (int start = SkipGap(text, 0, Kind); start < text.Length; start = NextStart(text, start, Kind))
        {
            words.Add(text[start..EndAfter(text, start, Kind)]);
        }

        return words;
    }

    /// <summary>Converts each letter, and leaves invalid bytes as they are.</summary>
    public static ByteString ChangeCase(ReadOnlySpan<byte> text, Func<Rune, Rune> convert)
    {
        var changed = new ByteBuffer(text.Length);
        while (!text.IsEmpty)
        {
            int code = Utf8.Decode(text, out int length);
            Utf8.Encode(Rune.IsValid(code) ? convert(new Rune(code)).Value : code, changed);
            text = text[length..];
        }

        return changed.Take();
    }

    private static int Skip(ReadOnlySpan<byte> text, int index, Class skipped, WordKind kind)
    {
        while (index < text.Length && ClassAt(text, index, kind) == skipped)
        {
            index = Characters.Next(text, index);
        }

        return index;
    }

    private static int SkipBack(ReadOnlySpan<byte> text, int index, Class skipped, WordKind kind)
    {
        while (index > 0 && Characters.Previous(text, index) is var previous && ClassAt(text, previous, kind) == skipped)
        {
            index = previous;
        }

        return index;
    }

    private static Class ClassAt(ReadOnlySpan<byte> text, int index, WordKind kind)
    {
        int code = Utf8.Decode(text[index..], out _);
        bool isLetter = !Rune.IsValid(code) || Rune.IsLetterOrDigit(new Rune(code));
        return kind switch
        {
            WordKind.Alphanumeric => isLetter ? Class.Letter : Class.Gap,
            _ when code is ' ' or '\t' or '\n' => Class.Gap,
            WordKind.Word when !isLetter && code != '_' => Class.Punctuation,
            _ => Class.Letter,
        };
    }
}
