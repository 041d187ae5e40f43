using System.Runtime.CompilerServices;
using Posh.Text;

namespace Posh.State.Variables;

public enum Separator : byte
{
    None,
    WhiteSpace,
    Other,

    /// <summary>In the table only: the first byte of a multibyte character of IFS.</summary>
    Perhaps,
}

/// <summary>IFS as a table by byte. A change of IFS or of the locale invalidates it.</summary>
public sealed class FieldSeparators(VariableTable variables)
{
    private readonly Separator[] _table = new Separator[256];
    private readonly ByteString _default = new(" \t\n"u8);
    private ByteString _ifs;
    private bool _isValid;
    private bool _splitsNumbers;

    /// <summary>What joins the fields of <c>"$*"</c>.</summary>
    public ByteString Joiner => Current()._ifs.IsEmpty ? default : _ifs[..LengthOfCharacter(_ifs)];

    public bool SplitsNumbers => Current()._splitsNumbers;

    internal void Invalidate() => _isValid = false;

    /// <summary>Brings the table up to date, for <see cref="Find"/> and <see cref="Classify"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FieldSeparators Current()
    {
        if (!_isValid)
        {
            Rebuild();
        }

        return this;
    }

    /// <summary>The index of the first separator, or the text's length.</summary>
    public int Find(ReadOnlySpan<byte> text)
    {
        Separator[] table = _table;
        int index = 0;
        while (index < text.Length && (table[text[index]] == Separator.None || Classify(text[index..], out _) == Separator.None))
        {
            index++;
        }

        return index;
    }

    /// <summary>What the first character of the text is.</summary>
    public Separator Classify(ReadOnlySpan<byte> text, out int length)
    {
        length = 1;
        if (_table[text[0]] is not Separator.Perhaps and var known)
        {
            return known;
        }

        length = LengthOfCharacter(text);
        return length > 1 && _ifs.Span.IndexOf(text[..length]) >= 0 ? Separator.Other : Separator.None;
    }

    private int LengthOfCharacter(ReadOnlySpan<byte> text)
    {
        int length = 1;
        if (text[0] >= 0x80)
        {
            variables.Locales.Characters.Decode(text, out length);
        }

        return length;
    }

    private void Rebuild()
    {
        foreach (byte item in _ifs.Span)
        {
            _table[item] = Separator.None;
        }

        _ifs = variables.TryGet(variables.Ifs, out ByteString value) ? value : _default;
        _splitsNumbers = false;
        int length;
        for (ReadOnlySpan<byte> rest = _ifs; !rest.IsEmpty; rest = rest[length..])
        {
            length = LengthOfCharacter(rest);
            _table[rest[0]] = length > 1 ? Separator.Perhaps
                : (char)rest[0] is ' ' or '\t' or '\n' ? Separator.WhiteSpace
                : Separator.Other;
            _splitsNumbers |= (char)rest[0] is '-' or (>= '0' and <= '9');
        }

        // Only now, since to load a locale may hand a subshell over to a process.
        _isValid = true;
    }
}
