namespace Posh.Syntax.Lexing;

/// <summary>
/// Measures words that are valid at a glance, for skimming: text, quotes and parameters, with nothing nested in them.
/// Anything else is left to the lexer.
/// </summary>
internal static class SimpleWords
{
    /// <summary>The length of the simple words, and the spaces between them, that the text starts with.</summary>
    public static int LengthOfAll(ReadOnlySpan<byte> text)
    {
        int end = 0;
        while (text[end..] is [(byte)' ', not (byte)'#', ..] && LengthOfFirst(text[(end + 1)..]) is > 0 and int length)
        {
            end += 1 + length;
        }

        return end;
    }

    /// <summary>The length of the word that the text starts with, or 0 if it is not simple.</summary>
    public static int LengthOfFirst(ReadOnlySpan<byte> text)
    {
        const CharacterRole Unquoted = CharacterRole.Delimiter | CharacterRole.Active | CharacterRole.SingleQuote;
        bool inQuotes = false;
        int index = 0;
        while ((index += Characters.LengthOfRun(text[index..], inQuotes ? CharacterRole.Active : Unquoted)) < text.Length - 1)
        {
            int length = (char)text[index] switch
            {
                '"' => 1,
                '\'' => text[(index + 1)..].IndexOf((byte)'\'') is >= 0 and int inside ? inside + 2 : 0,
                '$' => LengthOfParameter(text[index..]),
                '\\' or '`' => 0,
                _ => -1,
            };
            if (length <= 0)
            {
                return length < 0 && text[index] != '(' && !Characters.StartsProcessSubstitution(text[index..]) ? index : 0;
            }

            inQuotes ^= text[index] == '"';
            index += length;
        }

        return 0;
    }

    private static int LengthOfParameter(ReadOnlySpan<byte> text)
    {
        if (text[1] != '{')
        {
            return Names.IsPart(text[1]) || (char)text[1] is '@' or '*' or '#' or '?' ? 2 : 0;
        }

        int end = 2 + Characters.LengthOfRun(text[2..], CharacterRole.Active | CharacterRole.SingleQuote | CharacterRole.Bracket);
        return text[end..] is [(byte)'}', ..] ? end + 1 : 0;
    }
}
