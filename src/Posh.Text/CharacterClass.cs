namespace Posh.Text;

/// <summary>The classes of a bracket expression, as in <c>[[:alpha:]]</c>.</summary>
public enum CharacterClass
{
    Alnum,
    Alpha,
    Blank,
    Cntrl,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Xdigit,
}

public static class CharacterClasses
{
    private static readonly string[] Names =
        ["alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit"];

    public static string NameOf(CharacterClass kind) => Names[(int)kind];

    public static CharacterClass? Find(ReadOnlySpan<byte> name) =>
        Array.IndexOf(Names, ByteString.Decode(name)) is >= 0 and int index ? (CharacterClass)index : null;

    /// <summary>Membership in the POSIX locale, which every locale shares for ASCII.</summary>
    internal static bool ContainsAscii(CharacterClass kind, char item) => kind switch
    {
        CharacterClass.Alnum => char.IsAsciiLetterOrDigit(item),
        CharacterClass.Alpha => char.IsAsciiLetter(item),
        CharacterClass.Blank => item is ' ' or '\t',
        CharacterClass.Cntrl => item is < ' ' or '\x7f',
        CharacterClass.Digit => char.IsAsciiDigit(item),
        CharacterClass.Graph => item is > ' ' and < '\x7f',
        CharacterClass.Lower => char.IsAsciiLetterLower(item),
        CharacterClass.Print => item is >= ' ' and < '\x7f',
        CharacterClass.Punct => item is > ' ' and < '\x7f' && !char.IsAsciiLetterOrDigit(item),
        CharacterClass.Space => item is ' ' or (>= '\t' and <= '\r'),
        CharacterClass.Upper => char.IsAsciiLetterUpper(item),
        _ => char.IsAsciiHexDigit(item),
    };
}
