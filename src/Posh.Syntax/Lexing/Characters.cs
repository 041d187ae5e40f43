using System.Runtime.CompilerServices;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool EndsWord(int item) => item == Scanner.EndOfInput || (Roles[(byte)item] & CharacterRole.Delimiter) != 0;

    /// <summary>Whether a parenthesis after this character makes a pattern, as in <c>@(a|b)</c>.</summary>
    public static bool OpensGroup(int item) => item is '@' or '!' or '+' or '*' or '?';

    public static bool StartsProcessSubstitution(ReadOnlySpan<byte> text) => text is [(byte)'<' or (byte)'>', (byte)'(', ..];

    /// <summary>The length of the run of bytes that have none of the roles in <paramref name="stops"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>The length of the text before any delimiter, quote or expansion, and the roles found in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LengthOfPlainRun(ReadOnlySpan<byte> text, out CharacterRole found)
    {
        const CharacterRole Stops = CharacterRole.Delimiter | CharacterRole.Active | CharacterRole.SingleQuote;
        CharacterRole[] roles = Roles;
        CharacterRole seen = CharacterRole.Ordinary;
        int length = 0;
        for (CharacterRole role; length < text.Length && ((role = roles[text[length]]) & Stops) == 0; length++)
        {
            seen |= role;
        }

        found = seen;
        return length;
    }

    /// <summary>Simple enough for the native compiler to run, so that the table is ready in the binary.</summary>
    private static CharacterRole[] Tabulate()
    {
        var roles = new CharacterRole[256];
        for (int item = 0; item < roles.Length; item++)
        {
            roles[item] = item switch
            {
                ' ' or '\t' or '\n' or ';' or '&' or '|' or '<' or '>' => CharacterRole.Delimiter,
                '(' or ')' => CharacterRole.Delimiter | CharacterRole.Bracket,
                '\\' or '"' or '$' or '`' => CharacterRole.Active,
                '\'' => CharacterRole.SingleQuote,
                '}' or ']' => CharacterRole.Bracket,
                '[' => CharacterRole.Bracket | CharacterRole.Expanding,
                '*' or '?' or '{' or '~' => CharacterRole.Expanding,
                _ => CharacterRole.Ordinary,
            };
        }

        return roles;
    }
}
