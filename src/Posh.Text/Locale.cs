using System.Runtime.CompilerServices;
using System.Text;

namespace Posh.Text;

/// <summary>How bytes form characters, which class a character is in, and how strings sort. By itself, the POSIX locale.</summary>
public class Locale(bool isUtf8)
{
    public static Locale Posix { get; } = new(isUtf8: false);

    /// <summary>For text that is taken as UTF-8 whatever the user's settings say.</summary>
    public static Locale Unicode { get; } = new(isUtf8: true);

    public bool IsUtf8 { get; } = isUtf8;

    /// <summary>The first character of text that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Decode(ReadOnlySpan<byte> text, out int length)
    {
        length = 1;
        return text[0] < 0x80 || !IsUtf8 ? text[0] : Utf8.Decode(text, out length);
    }

    /// <summary>The last character of text that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DecodeLast(ReadOnlySpan<byte> text, out int length)
    {
        length = 1;
        return text[^1] < 0x80 || !IsUtf8 ? text[^1] : Utf8.DecodeLast(text, out length);
    }

    public int CountCharacters(ReadOnlySpan<byte> text)
    {
        if (!IsUtf8 || Ascii.IsValid(text))
        {
            return text.Length;
        }

        int count = 0;
        for (; !text.IsEmpty; count++)
        {
            Decode(text, out int length);
            text = text[length..];
        }

        return count;
    }

    public bool IsInClass(int character, CharacterClass kind) =>
        character < 0x80 ? CharacterClasses.ContainsAscii(kind, (char)character) : IsInClassBeyondAscii(character, kind);

    public virtual int Compare(ByteString left, ByteString right) => ByteString.CompareOrdinal(left, right);

    protected virtual bool IsInClassBeyondAscii(int character, CharacterClass kind) => false;
}
