using Posh.Text;

namespace Posh.Interactive.Completion.Bash;

/// <summary>
/// A command as a completer written for bash expects it. Such completers evaluate words, so they get only those that
/// mean themselves however often they are expanded.
/// </summary>
internal sealed class BashRequest
{
    /// <summary>What stands in for any other word.</summary>
    private const string Withheld = "_";

    private BashRequest(List<ByteString> wholeWords)
    {
        WholeWords = wholeWords;
        foreach (ByteString word in wholeWords)
        {
            int start = 0;
            for (int end = 1; end < word.Length; end++)
            {
                if (IsBreak(word[end]) != IsBreak(word[end - 1]))
                {
                    Words.Add(word[start..end]);
                    start = end;
                }
            }

            Words.Add(word[start..]);
        }
    }

    /// <summary>From the command's name to the word at the cursor.</summary>
    public List<ByteString> WholeWords { get; }

    /// <summary>COMP_WORDS, in which each run of <c>=</c> and <c>:</c> is a word too.</summary>
    public List<ByteString> Words { get; } = [];

    /// <summary>COMP_LINE.</summary>
    public ByteString Line => ByteString.Join(" "u8, [.. WholeWords]);

    /// <summary>The end of the word at the cursor, which replies take the place of.</summary>
    public ByteString Piece => Words[^1] is [var first, ..] && IsBreak(first) ? default : Words[^1];

    /// <summary>A completer's operands: the command, the piece, and the word before it.</summary>
    public ByteString[] Arguments => [WholeWords[0], Piece, Words.Count > 1 ? Words[^2] : default];

    /// <summary>Null if the command's name, or the word at the cursor, would have to be withheld.</summary>
    /// <param name="words">The name and the arguments before the cursor.</param>
    public static BashRequest? For(List<ByteString> words, ByteString value)
    {
        // Completers run the command for its help. With its folder, that could be any file that has the name.
        ByteString name = words[0].Split('/')[^1];
        return IsInert(name) && IsInert(value)
            ? new BashRequest([name, .. words.Skip(1).Select(word => IsInert(word) && !word.IsEmpty ? word : Withheld), value])
            : null;
    }

    private static bool IsBreak(byte item) => item is (byte)'=' or (byte)':';

    private static bool IsInert(ByteString word) =>
        word.Span.ToArray().All(item => item >= 0x80 || char.IsAsciiLetterOrDigit((char)item) || "%+,-./:=@^_~"u8.Contains(item));
}
