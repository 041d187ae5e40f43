using System.Runtime.CompilerServices;
using Posh.Syntax.Lexing;

namespace Posh.Syntax.Skimming;

/// <summary>A place in text that is skimmed, and all that lies between tokens: blanks, comments, newlines and here-documents.</summary>
internal ref struct Cursor(ReadOnlySpan<byte> text, int depth)
{
    public const int End = Scanner.EndOfInput;

    private readonly ReadOnlySpan<byte> _text = text;

    // The here-document that follows the next newline.
    private ReadOnlySpan<byte> _delimiter;
    private bool _expands;
    private bool _stripsTabs;

    public int Index { get; set; }

    public int Depth { get; set; } = depth;

    /// <summary>The text is part of a here-document, whose tabs may have been stripped by the time it is parsed.</summary>
    public bool IsInHereDocument { get; init; }

    public readonly int Next => (uint)Index < (uint)_text.Length ? _text[Index] : End;

    public readonly int Second => (uint)(Index + 1) < (uint)_text.Length ? _text[Index + 1] : End;

    public readonly ReadOnlySpan<byte> Rest => _text[Index..];

    public readonly bool IsAtContinuation => Next == '\\' && Second == '\n';

    public readonly bool AwaitsHereDocument => !_delimiter.IsEmpty;

    public readonly ReadOnlySpan<byte> Since(int start) => _text[start..Index];

    /// <summary>A cursor for a text that is part of this one, or made from a part.</summary>
    public readonly Cursor Enter(ReadOnlySpan<byte> inner) => new(inner, Depth) { IsInHereDocument = IsInHereDocument };

    /// <summary>Skips a comment too. Returns the first byte of the next token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBlanks()
    {
        ReadOnlySpan<byte> all = _text;
        int index = Index;
        while ((uint)index < (uint)all.Length && all[index] is (byte)' ' or (byte)'\t')
        {
            index++;
        }

        Index = index;
        return Next is not ('\\' or '#') and int next ? next : SkipUnusualBlanks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipLinebreak()
    {
        while (SkipBlanks() == '\n')
        {
            Index++;
            if (AwaitsHereDocument && !SkipHereDocument())
            {
                return false;
            }
        }

        return true;
    }

    public readonly ReservedWord PeekReserved()
    {
        ReadOnlySpan<byte> rest = Rest;
        int length = Characters.LengthOfRun(rest[..Math.Min(rest.Length, ReservedWords.Longest + 1)], CharacterRole.Delimiter);
        ReservedWord word = ReservedWords.Find(rest[..length]);
        return word == ReservedWord.None || rest.StartsWith("!("u8) || Characters.StartsProcessSubstitution(rest[length..])
            ? ReservedWord.None
            : word;
    }

    public bool TrySkip(ReservedWord word) => PeekReserved() == word && Skip(word);

    /// <summary>Call when the word is known to be next.</summary>
    public bool Skip(ReservedWord word) => SkipToken(word.Spelling().Length);

    public bool TrySkip(char operation) => Next == operation && SkipToken(1);

    /// <summary>Skips <c>;</c> or <c>&amp;</c>, unless that may be the start of a longer operator.</summary>
    public bool TrySkipSeparator(char separator) => Second is not (';' or '&' or '>' or '\\') && TrySkip(separator);

    /// <param name="word">As it is written. It may be quoted as a whole.</param>
    public bool TryExpectHereDocument(ReadOnlySpan<byte> word, bool stripsTabs)
    {
        bool isFirst = !AwaitsHereDocument && !IsInHereDocument;
        _delimiter = word switch
        {
            [(byte)'\\', .. var escaped] => escaped,
            [(byte)'\'', .. var quoted, (byte)'\''] => quoted,
            [(byte)'"', .. var quoted, (byte)'"'] => quoted,
            _ => word,
        };
        (_expands, _stripsTabs) = (_delimiter.Length == word.Length, stripsTabs);
        return isFirst && AwaitsHereDocument && Names.LengthOfParts(_delimiter) == _delimiter.Length;
    }

    private bool SkipToken(int length)
    {
        Index += length;
        SkipBlanks();
        return true;
    }

    private int SkipUnusualBlanks()
    {
        while (Next is ' ' or '\t' || IsAtContinuation)
        {
            Index += Next == '\\' ? 2 : 1;
        }

        if (Next == '#')
        {
            Index += Rest.IndexOf((byte)'\n') is >= 0 and int length ? length : Rest.Length;
        }

        return Next;
    }

    private bool SkipHereDocument()
    {
        for (int start = Index, length; (length = Rest.IndexOf((byte)'\n')) >= 0; Index += length + 1)
        {
            ReadOnlySpan<byte> line = _stripsTabs ? Rest[..length].TrimStart((byte)'\t') : Rest[..length];
            if (line.SequenceEqual(_delimiter))
            {
                var body = new Cursor(Since(start), Depth) { IsInHereDocument = true };
                Index += length + 1;
                _delimiter = default;
                return !_expands || WordSkimmer.SkipParts(ref body, WordMode.HereDocument);
            }

            // A continuation could hide the delimiter or make one, and a blank after it earns a warning.
            if ((_expands && line.EndsWith((byte)'\\')) || line.TrimEnd(" \t\r"u8).SequenceEqual(_delimiter))
            {
                break;
            }
        }

        return false;
    }
}
