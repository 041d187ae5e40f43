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

    public int ChangeCase(int character, bool toUpper) =>
        character >= 0x80 && !(IsUtf8 && Rune.IsValid(character)) ? character
        : (toUpper ? Rune.ToUpperInvariant(new Rune(character)) : Rune.ToLowerInvariant(new Rune(character))).Value;

    public ByteString ChangeCase(ReadOnlySpan<byte> text, bool toUpper)
    {
        var changed = new ByteBuffer(text.Length);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            Encode(ChangeCase(Decode(text, out length), toUpper), changed);
        }

        return changed.Detach();
    }

    public void Encode(int character, ByteBuffer output)
    {
        if (IsUtf8)
        {
            Utf8.Encode(character, output);
        }
        else
        {
            output.Append((byte)character);
        }
    }

    /// <summary>How many bytes the first <paramref name="count"/> characters take, or all if there are fewer.</summary>
    public int LengthOf(ReadOnlySpan<byte> text, long count)
    {
        int end = (int)Math.Min(count, text.Length);
        if (!IsUtf8 || Ascii.IsValid(text[..end]))
        {
            return end;
        }

        for (end = 0; count > 0 && end < text.Length; count--)
        {
            Decode(text[end..], out int length);
            end += length;
        }

        return end;
    }

    public bool IsInClass(int character, CharacterClass kind) =>
        character < 0x80 ? CharacterClasses.ContainsAscii(kind, (char)character) : IsInClassBeyondAscii(character, kind);

    public virtual int Compare(ByteString left, ByteString right) => ByteString.CompareOrdinal(left, right);

    public virtual void Sort(List<ByteString> texts) => texts.Sort(ByteString.CompareOrdinal);

    protected virtual bool IsInClassBeyondAscii(int character, CharacterClass kind) => false;
}
