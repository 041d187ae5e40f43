using System.Runtime.CompilerServices;

namespace Posh.Syntax;

public enum ReservedWord : byte
{
    None,
    Bang,
    OpenBrace,
    CloseBrace,
    Case,
    Do,
    Done,
    Elif,
    Else,
    Esac,
    Fi,
    For,
    If,
    In,
    Then,
    Until,
    While,

    // The rest are extensions.
    OpenBrackets,
    Function,
    Select,
    Time,
}

public static class ReservedWords
{
    internal const int Longest = 8;

    private static readonly string[] Spellings =
    [
        "", "!", "{", "}", "case", "do", "done", "elif", "else", "esac", "fi", "for", "if", "in", "then", "until", "while",
        "[[", "function", "select", "time",
    ];

    public static ReadOnlySpan<string> All => Spellings.AsSpan(1);

    public static string Spelling(this ReservedWord word) => Spellings[(int)word];

    public static bool IsReserved(ReadOnlySpan<byte> text, bool isStrict) =>
        Find(text) is not ReservedWord.None and var word && (!isStrict || word < ReservedWord.OpenBrackets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool EndsList(this ReservedWord word) => word is ReservedWord.CloseBrace or ReservedWord.Do or ReservedWord.Done
        or ReservedWord.Elif or ReservedWord.Else or ReservedWord.Esac or ReservedWord.Fi or ReservedWord.In or ReservedWord.Then;

    internal static ReservedWord Find(ReadOnlySpan<byte> text) => text.Length switch
    {
        1 => (char)text[0] switch
        {
            '!' => ReservedWord.Bang,
            '{' => ReservedWord.OpenBrace,
            '}' => ReservedWord.CloseBrace,
            _ => ReservedWord.None,
        },
        2 => Pick(text, "do"u8, ReservedWord.Do) | Pick(text, "fi"u8, ReservedWord.Fi) | Pick(text, "if"u8, ReservedWord.If)
            | Pick(text, "in"u8, ReservedWord.In) | Pick(text, "[["u8, ReservedWord.OpenBrackets),
        3 => Pick(text, "for"u8, ReservedWord.For),
        4 => Pick(text, "case"u8, ReservedWord.Case) | Pick(text, "done"u8, ReservedWord.Done) | Pick(text, "elif"u8, ReservedWord.Elif)
            | Pick(text, "else"u8, ReservedWord.Else) | Pick(text, "esac"u8, ReservedWord.Esac) | Pick(text, "then"u8, ReservedWord.Then)
            | Pick(text, "time"u8, ReservedWord.Time),
        5 => Pick(text, "until"u8, ReservedWord.Until) | Pick(text, "while"u8, ReservedWord.While),
        6 => Pick(text, "select"u8, ReservedWord.Select),
        8 => Pick(text, "function"u8, ReservedWord.Function),
        _ => ReservedWord.None,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReservedWord Pick(ReadOnlySpan<byte> text, ReadOnlySpan<byte> spelling, ReservedWord word) =>
        text.SequenceEqual(spelling) ? word : ReservedWord.None;
}
