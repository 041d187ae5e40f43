using Posh.Syntax.Lexing;
using Posh.Text;

namespace Posh.Syntax.Skimming;

/// <summary>The words of a list that is skimmed. As in <see cref="Skimmer"/>, false means only "not known to be valid".</summary>
internal static class WordSkimmer
{
    private const CharacterRole Quotes = CharacterRole.Active | CharacterRole.SingleQuote;

    public static bool SkipToken(ref Cursor at)
    {
        ReadOnlySpan<byte> rest = at.Rest;
        ReadOnlySpan<byte> plain = rest[..Characters.LengthOfPlainRun(rest, out CharacterRole roles)];
        at.Index += plain.Length;

        // A subscript can hold blanks, an alias changes how the text after it is parsed, and a continuation can join a reserved word.
        if (((roles & CharacterRole.Bracket) != 0 && Names.LengthOfName(plain) is > 0 and int name && plain[name] == '[')
            || plain.SequenceEqual("alias"u8) || at.IsAtContinuation)
        {
            return false;
        }

        return Characters.EndsWord(at.Next) ? !plain.IsEmpty : SkipParts(ref at, WordMode.Unquoted);
    }

    /// <summary>Stops at what ends the mode.</summary>
    public static bool SkipParts(ref Cursor at, WordMode mode)
    {
        bool quoted = mode >= WordMode.DoubleQuoted;
        CharacterRole stops = (quoted ? CharacterRole.Active : Quotes) | mode switch
        {
            WordMode.Unquoted => CharacterRole.Delimiter,
            WordMode.DoubleQuoted or WordMode.HereDocument => CharacterRole.Ordinary,
            _ => CharacterRole.Bracket,
        };
        bool isValid = ++at.Depth <= Skimmer.MaxDepth;
        for (int nesting = 0; isValid;)
        {
            at.Index += Characters.LengthOfRun(at.Rest, stops);
            int next = at.Next;
            if (next == Cursor.End || WordLexer.Ends(mode, next, ref nesting))
            {
                at.Depth--;
                return next != Cursor.End || mode is WordMode.Unquoted or WordMode.HereDocument;
            }

            at.Index++;
            isValid = next switch
            {
                '\\' => mode != WordMode.Arithmetic && at.Next != Cursor.End && Skip(ref at, 1),
                '\'' => at.Rest.IndexOf((byte)'\'') is >= 0 and int length && Skip(ref at, length + 1),
                '"' when mode != WordMode.HereDocument => SkipThrough(ref at, WordMode.DoubleQuoted),
                '$' => (mode != WordMode.QuotedBraced || at.Next != '\'') && SkipAfterDollar(ref at, quoted),
                '`' => SkipBackquotes(ref at, quoted),
                _ => true,
            };
        }

        return false;
    }

    private static bool Skip(ref Cursor at, int length)
    {
        at.Index += length;
        return true;
    }

    private static bool SkipThrough(ref Cursor at, WordMode mode) => SkipParts(ref at, mode) && Skip(ref at, 1);

    private static bool SkipAfterDollar(ref Cursor at, bool quoted) => at.Next switch
    {
        '{' => Skip(ref at, 1) && SkipBraced(ref at, quoted),
        '(' when at.Second == '(' => Skip(ref at, 2) && SkipThrough(ref at, WordMode.Arithmetic) && at.Next == ')' && Skip(ref at, 1),
        '(' => Skip(ref at, 1) && !at.IsAtContinuation && SkipSubstitution(ref at),
        '$' => Skip(ref at, 1),
        '\'' or '"' => quoted,
        '[' => false,
        _ => !at.IsAtContinuation,
    };

    private static bool SkipBraced(ref Cursor at, bool quoted)
    {
        // With nothing nested in it, whatever it holds is for the expansion to judge.
        ReadOnlySpan<byte> rest = at.Rest;
        int length = Characters.LengthOfRun(rest, Quotes | CharacterRole.Bracket);
        if (rest[length..] is [(byte)'}', ..])
        {
            return Skip(ref at, length + 1);
        }

        at.Index += length = rest is [(byte)'@' or (byte)'*' or (>= (byte)'0' and <= (byte)'9'), ..] ? 1 : Names.LengthOfName(rest);
        return length > 0 && (at.Next is '#' or '%'
            ? SkipThrough(ref at, WordMode.Braced)
            : (at.Next == ':' ? at.Second : at.Next) is '-' or '=' or '?' or '+'
                && SkipThrough(ref at, quoted ? WordMode.QuotedBraced : WordMode.Braced));
    }

    /// <summary>It has a cursor of its own, since a here-document that was opened before it does not start inside it.</summary>
    private static bool SkipSubstitution(ref Cursor at)
    {
        Cursor inner = at.Enter(at.Rest);
        return Skimmer.SkipList(ref inner) && !inner.AwaitsHereDocument && inner.Next == ')' && Skip(ref at, inner.Index + 1);
    }

    private static bool SkipBackquotes(ref Cursor at, bool quoted)
    {
        ByteBuffer? unescaped = null;
        int length;
        while ((length = at.Rest.IndexOfAny("\\`"u8)) >= 0 && at.Rest[length..] is [(byte)'\\', var escaped, ..])
        {
            bool isRemoved = (char)escaped is '$' or '`' or '\\' or '\n' || (escaped == '"' && quoted);
            (unescaped ??= new ByteBuffer()).Append(at.Rest[..(isRemoved ? length : length + 1)]);
            unescaped.Append(at.Rest.Slice(length + 1, escaped == '\n' ? 0 : 1));
            at.Index += length + 2;
        }

        if (length < 0 || at.Rest[length] != '`')
        {
            return false;
        }

        unescaped?.Append(at.Rest[..length]);
        Cursor inner = at.Enter(unescaped is null ? at.Rest[..length] : unescaped.Span);
        return Skimmer.SkipList(ref inner) && !inner.AwaitsHereDocument && inner.Next == Cursor.End && Skip(ref at, length + 1);
    }
}
