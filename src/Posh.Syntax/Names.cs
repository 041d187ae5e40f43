using System.Runtime.CompilerServices;
using Posh.Text;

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

    /// <summary>Splits <c>name[subscript]</c>. Any other text is all name, valid or not.</summary>
    public static bool TrySplitElement(ByteString text, out ByteString name, out ByteString subscript)
    {
        int length = text.EndsWith(']') ? LengthOfName(text) : 0;
        bool isElement = length > 0 && text[length] == '[';
        (name, subscript) = isElement ? (text[..length], text[(length + 1)..^1]) : (text, default);
        return isElement;
    }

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
