using Posh.Text;
using Posh.Unix;
using Wcwidth;

namespace Posh.Editor;

/// <summary>
/// Characters as a reader sees them: a letter with its accents, or an emoji with its modifiers, is one.
/// Text is taken as UTF-8 in every locale, because terminals send it in every locale.
/// </summary>
internal static class Characters
{
    private const int ZeroWidthJoiner = 0x200D, AsEmoji = 0xFE0F;

    private static SystemLocale Unicode => field ??= new SystemLocale("C.UTF-8");

    /// <summary>Where the character that starts at <paramref name="index"/> ends.</summary>
    public static int Next(ReadOnlySpan<byte> text, int index)
    {
        if (index >= text.Length - 1 || (text[index] | text[index + 1]) < 0x80)
        {
            return Math.Min(index + 1, text.Length);
        }

        int last = Utf8.Decode(text[index..], out int length);
        int end = index + length;
        if (!IsPrintable(last))
        {
            return end;
        }

        for (bool isSecond = true; end < text.Length && text[end] >= 0x80; isSecond = false)
        {
            int next = Utf8.Decode(text[end..], out length);
            bool completesFlag = isSecond && IsRegionalIndicator(last) && IsRegionalIndicator(next);
            if (!(completesFlag || IsMark(next) || (last == ZeroWidthJoiner && IsPrintable(next))))
            {
                break;
            }

            (last, end) = (next, end + length);
        }

        return end;
    }

    /// <summary>Where the character before <paramref name="index"/> starts.</summary>
    public static int Previous(ReadOnlySpan<byte> text, int index)
    {
        // Only reading forwards tells where characters start, and an ASCII byte always starts one.
        int start = Math.Max(0, text[..index].LastIndexOfAnyInRange((byte)0, (byte)0x7F));
        for (int next; start < index && (next = Next(text, start)) < index;)
        {
            start = next;
        }

        return start;
    }

    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = 0;
        for (int index = 0; index < text.Length; index = Next(text, index))
        {
            count++;
        }

        return count;
    }

    /// <summary>The columns that one character takes, or 0 if it must be spelled out.</summary>
    public static int Width(ReadOnlySpan<byte> character)
    {
        int first = Utf8.Decode(character, out int length);
        if (!IsPrintable(first))
        {
            return 0;
        }

        // Many terminals give a vowel sign or a skin tone its own columns. With fewer, what follows would overwrite it.
        int width = WidthOf(first);
        for (int index = length, last = first; index < character.Length; index += length)
        {
            int next = Utf8.Decode(character[index..], out length);
            width = next == AsEmoji ? Math.Max(width, 2) : last == ZeroWidthJoiner ? width : width + WidthOf(next);
            last = next;
        }

        return width;
    }

    /// <summary>A spelling, in ASCII, for what a terminal would obey or hide.</summary>
    public static string Spell(ReadOnlySpan<byte> character) => Utf8.Decode(character, out _) switch
    {
        < 0x80 and var control => "^" + (char)(control ^ 0x40),
        var invalid when Utf8.IsInvalidByte(invalid) => $"\\x{character[0]:x2}",
        var other => $"<{other:x4}>",
    };

    /// <summary>Terminals follow libc. The table is for characters that are newer than libc.</summary>
    private static int WidthOf(int code) =>
        code < 0x80 ? 1 : Unicode.WidthOf(code) is >= 0 and int width ? width : Math.Max(0, UnicodeCalculator.GetWidth(code));

    private static bool IsPrintable(int code) => code < 0x80 ? code is >= ' ' and < 0x7F : !IsHidden(code) && WidthOf(code) > 0;

    private static bool IsMark(int code) =>
        code is >= 0x1F3FB and <= 0x1F3FF || (!IsHidden(code) && (UnicodeCalculator.GetWidth(code) == 0 || WidthOf(code) == 0));

    /// <summary>Controls, and the invisible characters that make a command look like another.</summary>
    private static bool IsHidden(int code) =>
        Utf8.IsInvalidByte(code)
        || code is < 0xA0 or 0xAD or 0x200B or 0x200E or 0x200F or (>= 0x2028 and <= 0x202E) or (>= 0x2060 and <= 0x2069)
            or 0xFEFF;

    private static bool IsRegionalIndicator(int code) => code is >= 0x1F1E6 and <= 0x1F1FF;
}
