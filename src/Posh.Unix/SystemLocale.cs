using System.Text;
using Posh.Text;

namespace Posh.Unix;

/// <summary>A named locale. Its files are read only when a class beyond ASCII, or a sort order, is asked for.</summary>
public sealed unsafe class SystemLocale : Locale
{
    private const int CharactersAndNumbers = 1 | 2, Times = 4, Collation = 8;
    private const int RadixCharacter = 0x10000;

    private readonly ByteString _name;
    private readonly Action? _beforeLoading;

    /// <summary>It is C with another codeset, so it sorts by bytes and writes numbers as C does.</summary>
    private readonly bool _isLikeC;
    private nint? _characters;
    private nint? _collation;
    private nint? _time;

    /// <param name="beforeLoading">libc remembers what it found and what it missed, for as long as the process lives.</param>
    public SystemLocale(ByteString name, Action? beforeLoading = null)
        : base(NamesUtf8(name, beforeLoading)) => (_name, _beforeLoading, _isLikeC) = (name, beforeLoading, name.Span.StartsWith("C."u8));

    /// <summary>What separates the whole part of a number from its fraction.</summary>
    public ByteString Radix => _isLikeC || Characters == 0 ? "." : CString.Copy(Libc.GetLocaleItem(RadixCharacter, Characters));

    /// <summary>It is built into libc.</summary>
    internal static nint PosixTime => field != 0 ? field : field = Load(Times, "C", null);

    /// <summary>A UTF-8 locale that is not installed still has Unicode's classes.</summary>
    internal nint Characters => _characters ??=
        Load(CharactersAndNumbers) is not 0 and nint loaded ? loaded : IsUtf8 ? Load(CharactersAndNumbers, "C.UTF-8", null) : 0;

    internal nint Time => _time ??= !_isLikeC && Load(Times) is not 0 and nint loaded ? loaded : PosixTime;

    private nint Order => _collation ??= _isLikeC ? 0 : Load(Collation);

    public override int Compare(ByteString left, ByteString right)
    {
        if (Order == 0)
        {
            return base.Compare(left, right);
        }

        fixed (byte* first = CString.From(left, stackalloc byte[CString.Scratch]))
        fixed (byte* second = CString.From(right, stackalloc byte[CString.Scratch]))
        {
            return Libc.Collate(first, second, Order) is not 0 and int order ? order : base.Compare(left, right);
        }
    }

    /// <summary>The order is loaded first, because a list would wrap what that throws in an exception of its own.</summary>
    public override void Sort(List<ByteString> texts) =>
        texts.Sort(texts.Count > 1 && Order != 0 ? Compare : ByteString.CompareOrdinal);

    /// <summary>The columns that libc gives a character of a UTF-8 locale, or -1 if it does not know it.</summary>
    public int WidthOf(int character)
    {
        nint before = Libc.UseLocale(Characters);
        int width = Libc.Width(character);
        Libc.UseLocale(before);
        return width;
    }

    protected override bool IsInClassBeyondAscii(int character, CharacterClass kind)
    {
        if (Characters == 0)
        {
            return false;
        }

        if (!IsUtf8)
        {
            nint before = Libc.UseLocale(Characters);
            character = Libc.Widen(character);
            Libc.UseLocale(before);
        }

        fixed (byte* name = CString.From((ByteString)CharacterClasses.NameOf(kind)))
        {
            return Libc.IsInClass(character, Libc.FindClass(name, Characters), Characters) != 0;
        }
    }

    private static bool NamesUtf8(ByteString name, Action? beforeLoading)
    {
        ReadOnlySpan<byte> codeset = name.Span[(name.IndexOf('.') + 1)..];
        codeset = codeset.IndexOf((byte)'@') is >= 0 and int modifier ? codeset[..modifier] : codeset;
        if (Ascii.EqualsIgnoreCase(codeset, "UTF-8"u8) || Ascii.EqualsIgnoreCase(codeset, "UTF8"u8))
        {
            return true;
        }

        // Some names, such as en_IN, imply their codeset.
        const int Codeset = 14;
        return !name.Contains('.')
            && Load(CharactersAndNumbers, name, beforeLoading) is not 0 and nint loaded
            && CString.View(Libc.GetLocaleItem(Codeset, loaded)).SequenceEqual("UTF-8"u8);
    }

    private static nint Load(int categories, ByteString name, Action? beforeLoading)
    {
        beforeLoading?.Invoke();
        fixed (byte* text = CString.From(name))
        {
            return Libc.NewLocale(categories, text, 0);
        }
    }

    private nint Load(int categories) => Load(categories, _name, _beforeLoading);
}
