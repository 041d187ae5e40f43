using System.Buffers;
using System.Text;

namespace Posh.Text;

/// <summary>UTF-8 that loses nothing: each invalid byte is a character of its own, U+DC80 to U+DCFF.</summary>
public static class Utf8
{
    private const int InvalidByteBase = 0xDC00;

    public static bool IsInvalidByte(int character) => character is >= InvalidByteBase + 0x80 and <= InvalidByteBase + 0xFF;

    /// <summary>The first character of text that is not empty.</summary>
    public static int Decode(ReadOnlySpan<byte> text, out int length)
    {
        if (Rune.DecodeFromUtf8(text, out Rune rune, out length) == OperationStatus.Done)
        {
            return rune.Value;
        }

        length = 1;
        return InvalidByteBase + text[0];
    }

    /// <summary>The last character of text that is not empty.</summary>
    public static int DecodeLast(ReadOnlySpan<byte> text, out int length)
    {
        if (Rune.DecodeLastFromUtf8(text, out Rune rune, out length) == OperationStatus.Done)
        {
            return rune.Value;
        }

        length = 1;
        return InvalidByteBase + text[^1];
    }

    public static void Encode(int character, ByteBuffer output)
    {
        if (character < 0x80 || IsInvalidByte(character))
        {
            output.Append((byte)character);
        }
        else
        {
            Rune rune = Rune.IsValid(character) ? new Rune(character) : Rune.ReplacementChar;
            output.Advance(rune.EncodeToUtf8(output.Reserve(4)));
        }
    }
}
