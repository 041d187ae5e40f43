using System.Runtime.CompilerServices;

namespace Posh.Syntax;

/// <summary>A name, in the standard's sense: letters, digits and underscores, not starting with a digit.</summary>
public static class Names
{
    public static bool IsStart(int item) => (uint)((item | 0x20) - 'a') < 26 || item == '_';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPart(int item) => IsStart(item) || (uint)(item - '0') < 10;

    public static bool IsName(ReadOnlySpan<byte> text) => !text.IsEmpty && LengthOfName(text) == text.Length;

    /// <summary>The length of the name that the text starts with, or 0.</summary>
    public static int LengthOfName(ReadOnlySpan<byte> text) => text.IsEmpty || !IsStart(text[0]) ? 0 : LengthOfParts(text);

    public static int LengthOfParts(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && IsPart(text[length]))
        {
            length++;
        }

        return length;
    }
}
