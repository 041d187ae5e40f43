namespace Posh.Text;

/// <summary>A set of characters, as in <c>[!a-z[:digit:]]</c>. Ranges go by code point in every locale.</summary>
internal sealed class BracketExpression
{
    private readonly List<(int First, int Last)> _ranges = [];
    private readonly List<CharacterClass> _classes = [];
    private readonly Locale _locale;
    private bool _negated;
    private UInt128 _ascii;

    private BracketExpression(Locale locale) => _locale = locale;

    /// <summary>Reads what follows a <c>[</c>. Returns null if it never closes, so that the bracket is an ordinary character.</summary>
    public static BracketExpression? Parse(ReadOnlySpan<byte> text, Locale locale, out int length)
    {
        var set = new BracketExpression(locale) { _negated = text is [(byte)'!' or (byte)'^', ..] };
        int first = set._negated ? 1 : 0;
        for (length = first; length < text.Length;)
        {
            if (text[length] == ']' && length > first)
            {
                length++;
                set.TabulateAscii();
                return set;
            }

            int low = set.ReadElement(text, ref length);
            int high = low;
            if (low >= 0 && text[length..] is [(byte)'-', not (byte)']', ..])
            {
                length++;
                high = set.ReadElement(text, ref length);
            }

            set._ranges.Add((low, high));
        }

        return null;
    }

    public bool Contains(int character) => character < 0x80 ? ((ulong)(_ascii >> character) & 1) != 0 : Search(character);

    /// <summary>Ranges take either case, but a class such as <c>[:upper:]</c> keeps its meaning.</summary>
    public bool ContainsEitherCase(int character) =>
        InRanges(_locale.ChangeCase(character, toUpper: true)) || InRanges(_locale.ChangeCase(character, toUpper: false))
            ? !_negated
            : Contains(character);

    /// <summary>Returns the character read, or -1 for a class or for a name that means nothing.</summary>
    private int ReadElement(ReadOnlySpan<byte> text, ref int position)
    {
        ReadOnlySpan<byte> rest = text[position..];
        if (rest is [(byte)'[', (byte)':' or (byte)'.' or (byte)'=', _, ..]
            && rest[3..].IndexOf([rest[1], (byte)']']) is >= 0 and int close)
        {
            position += close + 5;
            return ReadNamed(rest[1], rest.Slice(2, close + 1));
        }

        int escape = rest is [(byte)'\\', _, ..] ? 1 : 0;
        int character = _locale.Decode(rest[escape..], out int length);
        position += escape + length;
        return character;
    }

    private int ReadNamed(byte delimiter, ReadOnlySpan<byte> name)
    {
        if (delimiter == ':')
        {
            if (CharacterClasses.Find(name) is { } kind)
            {
                _classes.Add(kind);
            }

            return -1;
        }

        name = name is [(byte)'\\', _, ..] ? name[1..] : name;
        int character = _locale.Decode(name, out int length);
        return length == name.Length ? character : -1;
    }

    private void TabulateAscii()
    {
        for (int character = 0; character < 0x80; character++)
        {
            _ascii |= Search(character) ? UInt128.One << character : UInt128.Zero;
        }
    }

    private bool InRanges(int character)
    {
        foreach ((int first, int last) in _ranges)
        {
            if (character >= first && character <= last)
            {
                return true;
            }
        }

        return false;
    }

    private bool Search(int character)
    {
        if (InRanges(character))
        {
            return !_negated;
        }

        foreach (CharacterClass kind in _classes)
        {
            if (_locale.IsInClass(character, kind))
            {
                return !_negated;
            }
        }

        return _negated;
    }
}
