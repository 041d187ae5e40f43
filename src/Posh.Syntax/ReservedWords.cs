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
    private static readonly string[] Spellings =
        ["", "!", "{", "}", "case", "do", "done", "elif", "else", "esac", "fi", "for", "if", "in", "then", "until", "while", "[[", "function", "select", "time"];

    public static ReadOnlySpan<string> All => Spellings.AsSpan(1);

    public static string Spelling(this ReservedWord word) => Spellings[(int)word];

    public static bool IsReserved(ReadOnlySpan<byte> text, bool isStrict) =>
        Find(text) is not ReservedWord.None and var word && (!isStrict || word < ReservedWord.OpenBrackets);

    internal static ReservedWord Find(ReadOnlySpan<byte> text) => text.IsEmpty ? ReservedWord.None : (char)text[0] switch
    {
        '!' => Pick(text, ReservedWord.Bang),
        '{' => Pick(text, ReservedWord.OpenBrace),
        '}' => Pick(text, ReservedWord.CloseBrace),
        '[' => Pick(text, ReservedWord.OpenBrackets),
        'c' => Pick(text, ReservedWord.Case),
        'd' => Pick(text, text.Length == 2 ? ReservedWord.Do : ReservedWord.Done),
        'e' => Pick(text, text[^1] == 'f' ? ReservedWord.Elif : text[^1] == 'e' ? ReservedWord.Else : ReservedWord.Esac),
        'f' => Pick(text, text.Length == 2 ? ReservedWord.Fi : text.Length == 3 ? ReservedWord.For : ReservedWord.Function),
        'i' => Pick(text, text[^1] == 'f' ? ReservedWord.If : ReservedWord.In),
        's' => Pick(text, ReservedWord.Select),
        't' => Pick(text, text[^1] == 'n' ? ReservedWord.Then : ReservedWord.Time),
        'u' => Pick(text, ReservedWord.Until),
        'w' => Pick(text, ReservedWord.While),
        _ => ReservedWord.None,
    };

    private static ReservedWord Pick(ReadOnlySpan<byte> text, ReservedWord candidate) =>
        System.Text.Ascii.Equals(text, candidate.Spelling()) ? candidate : ReservedWord.None;
}
