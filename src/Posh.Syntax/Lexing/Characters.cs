namespace Posh.Syntax.Lexing;

[Flags]
internal enum CharacterRole : byte
{
    Ordinary = 0,

    /// <summary>A blank, a newline, or the start of an operator.</summary>
    Delimiter = 1,

    /// <summary>Special inside double quotes too: <c>\ " $ `</c>.</summary>
    Active = 2,
    SingleQuote = 4,

    /// <summary>It ends or nests some expansion: <c>} ( ) [ ]</c>.</summary>
    Bracket = 8,

    /// <summary>It may start a pattern, a tilde-prefix or a brace expansion.</summary>
    Expanding = 16,
}

/// <summary>What each byte means to the lexer.</summary>
internal static class Characters
{
    private static readonly CharacterRole[] Roles = Tabulate();

    public static bool EndsWord(int item) => item == Scanner.EndOfInput || (Roles[item] & CharacterRole.Delimiter) != 0;

    /// <summary>The length of the run of bytes that have none of the roles in <paramref name="stops"/>.</summary>
    public static int LengthOfRun(ReadOnlySpan<byte> text, CharacterRole stops)
    {
        CharacterRole[] roles = Roles;
        int length = 0;
        while (length < text.Length && (roles[text[length]] & stops) == 0)
        {
            length++;
        }

        return length;
    }

    private static CharacterRole[] Tabulate()
    {
        var roles = new CharacterRole[256];
        Mark(roles, " \t\n;&|<>()", CharacterRole.Delimiter);
        Mark(roles, "\\\"$`", CharacterRole.Active);
        Mark(roles, "'", CharacterRole.SingleQuote);
        Mark(roles, "}()[]", CharacterRole.Bracket);
        Mark(roles, "*?[{~", CharacterRole.Expanding);
        return roles;
    }

    private static void Mark(CharacterRole[] roles, string characters, CharacterRole role)
    {
        for (int i = 0; i < characters.Length; i++)
        {
            roles[characters[i]] |= role;
        }
    }
}
