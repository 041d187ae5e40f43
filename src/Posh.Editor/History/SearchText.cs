using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>What Ctrl-R looks for. Case is ignored unless the text has a capital.</summary>
internal sealed class SearchText(ByteString text)
{
    private readonly bool _isExact = Words.ChangeCase(text, Rune.ToLowerInvariant) != text;

    /// <summary>The longest part that has no case. A plain search for it rules out most commands quickly.</summary>
    private readonly ByteString _caseless = LongestCaseless(text);

    /// <summary>The bytes that a match can start with, in each case.</summary>
    private readonly byte[] _starts = text.IsEmpty ? [] : [text[0], Words.ChangeCase(text, Rune.ToUpperInvariant)[0]];

    public bool IsIn(ReadOnlySpan<byte> command) => command.IndexOf(_isExact ? text : _caseless) >= 0 && FindIn(command) is not null;

    /// <summary>The last match.</summary>
    public (int Start, int End)? FindIn(ReadOnlySpan<byte> command)
    {
        if (_isExact || _caseless.Length == text.Length)
        {
            return command.LastIndexOf(text) is >= 0 and int start ? (start, start + text.Length) : null;
        }

        for (int start = command.Length; (start = command[..start].LastIndexOfAny(_starts[0], _starts[1])) >= 0;)
        {
            if (LengthOfMatch(command[start..]) is > 0 and int length)
            {
                return (start, start + length);
            }
        }

        return null;
    }

    private static ByteString LongestCaseless(ByteString text)
    {
        ByteString longest = default;
        for (int start = 0, end = 0; end < text.Length; end++)
        {
            start = text[end] >= 0x80 || char.IsAsciiLetter((char)text[end]) ? end + 1 : start;
            longest = end + 1 - start > longest.Length ? text[start..(end + 1)] : longest;
        }

        return longest;
    }

    private int LengthOfMatch(ReadOnlySpan<byte> command)
    {
        int index = 0;
        for (ReadOnlySpan<byte> rest = text; !rest.IsEmpty;)
        {
            if (index == command.Length)
            {
                return 0;
            }

            int wanted = Utf8.Decode(rest, out int wantedLength), found = Utf8.Decode(command[index..], out int length);
            if (found != wanted && !(Rune.IsValid(found) && Rune.ToLowerInvariant(new Rune(found)).Value == wanted))
            {
                return 0;
            }

            index += length;
            rest = rest[wantedLength..];
        }

        return index;
    }
}
