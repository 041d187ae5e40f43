using System.Runtime.CompilerServices;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Where the scanner is. It is all that is needed to come back there.</summary>
internal readonly record struct Bookmark(byte[] Bytes, int Index, int End, AliasInput? Alias);

/// <summary>An alias whose value is being read.</summary>
/// <param name="Cause">The alias that this one's name came from, which must not be substituted again.</param>
internal sealed class AliasInput(ByteString name, bool endsInBlank, int offset, Bookmark resume, AliasInput? cause)
{
    public ByteString Name { get; } = name;

    public bool EndsInBlank { get; } = endsInBlank;

    public int Offset { get; } = offset;

    public Bookmark Resume { get; } = resume;

    public AliasInput? Cause { get; } = cause;
}

/// <summary>Hands out the bytes of the input, and of alias values in their turn. It asks for a line only when it must.</summary>
internal sealed class Scanner
{
    public const int EndOfInput = -1;

    private readonly ParseContext _context;
    private readonly IScriptInput? _input;
    private readonly DerivedText? _derived;
    private byte[] _bytes;
    private int _index;
    private int _end;
    private bool _inputEnded;
    private bool _isBetweenCommands;

    public Scanner(ParseContext context, int start, IScriptInput? input) =>
        (_context, _bytes, _index, _end, _input) = (context, context.Source.Bytes, start, context.Source.Length, input);

    public Scanner(ParseContext context, DerivedText text) =>
        (_context, _bytes, _end, _derived) = (context, text.Bytes.Span.ToArray(), text.Bytes.Length, text);

    public AliasInput? Alias { get; private set; }

    /// <summary>An alias that ends in a blank has just run out, so the next word may be an alias too.</summary>
    public bool FollowsBlankAlias { get; set; }

    public bool EndedInContinuation { get; private set; }

    /// <summary>The bytes being read are the source's own, so their offsets can be used to read them again.</summary>
    public bool IsInSource => Alias is null && _derived is null;

    /// <summary>The offset in the source. All of an alias's value is at the alias's name.</summary>
    public int Offset
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsInSource ? _index : TranslateOffset();
    }

    /// <summary>What can be seen without reading more: at least the rest of the line, unless an alias is being read.</summary>
    public ReadOnlySpan<byte> Rest => _bytes.AsSpan(_index, _end - _index);

    /// <summary>Nothing but white space is left, and nothing more will come.</summary>
    public bool IsAtEnd => _input is null && Alias is null && !Rest.ContainsAnyExcept(" \t\n"u8);

    public Bookmark Bookmark
    {
        get => new(_bytes, _index, _end, Alias);
        set
        {
            (_bytes, _index, _end, Alias) = value;
            if (Alias is null && _input is not null)
            {
                // More may have been read since the bookmark was made.
                (_bytes, _end) = (_context.Source.Bytes, _context.Source.Length);
            }
        }
    }

    /// <summary>The next byte, as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeekRaw() => _index < _end ? _bytes[_index] : Refill();

    /// <summary>The next byte after any line continuations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek() => PeekRaw() is not '\\' and int next ? next : SkipContinuations();

    /// <summary>Returns the next byte after any blanks and line continuations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBlanks()
    {
        (byte[] bytes, int index, int end) = (_bytes, _index, _end);
        while (index < end && bytes[index] is (byte)' ' or (byte)'\t')
        {
            index++;
        }

        _index = index;
        return index < end && bytes[index] is not (byte)'\\' and var next ? next : SkipUnusualBlanks();
    }

    /// <summary>Whether the next byte is this one, with no more reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(char expected) => _index < _end && _bytes[_index] == expected;

    public void Skip(int count = 1) => _index += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySkip(char expected)
    {
        bool found = Peek() == expected;
        _index += found ? 1 : 0;
        return found;
    }

    /// <summary>Consumes part of <see cref="Rest"/>, without copying it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteString Take(int length)
    {
        _index += length;
        return new ByteString(_bytes, _index - length, length);
    }

    /// <summary>The bytes from the bookmark to here, or null if they are not all from one text.</summary>
    public ByteString? TextSince(Bookmark start) =>
        start.Alias == Alias ? new ByteString(_bytes, start.Index, _index - start.Index) : default(ByteString?);

    /// <summary>Starts again on the context's source, which has been replaced.</summary>
    public void Restart() => (_bytes, _index, _end) = (_context.Source.Bytes, 0, _context.Source.Length);

    public void BeginCommand() => (_isBetweenCommands, _inputEnded) = (true, false);

    /// <summary>Says that the command has begun, if there is any of it, so that further lines are continuations.</summary>
    public void EnterCommand()
    {
        PeekRaw();
        _isBetweenCommands = false;
    }

    public void Discard(bool wholeInput)
    {
        while (Alias is not null)
        {
            Bookmark = Alias.Resume;
        }

        int newline = _index > 0 && _bytes[_index - 1] == '\n' ? 0 : Rest.IndexOf((byte)'\n');
        (_index, FollowsBlankAlias) = (wholeInput || newline < 0 ? _end : _index + newline, false);
    }

    public void PushAlias(ByteString name, ByteString value, int offset, AliasInput? cause)
    {
        Alias = new AliasInput(name, value.EndsWith(' ') || value.EndsWith('\t'), offset, Bookmark, cause);
        (_bytes, _index, _end) = (value.Span.ToArray(), 0, value.Length);
    }

    private int SkipUnusualBlanks()
    {
        int next;
        while ((next = Peek()) is ' ' or '\t')
        {
            _index++;
        }

        return next;
    }

    private int TranslateOffset() => Alias?.Offset ?? _derived!.ToSource(_index);

    private int SkipContinuations()
    {
        int next = '\\';
        while (next == '\\')
        {
            // The backslash can end an alias's value, with the newline after the alias's name.
            Bookmark backslash = Bookmark;
            _index++;
            if (!(_index < _end || Alias is not null) || PeekRaw() != '\n')
            {
                Bookmark = backslash;
                break;
            }

            _index++;
            next = PeekRaw();
            EndedInContinuation = next == EndOfInput;
        }

        return next;
    }

    private int Refill()
    {
        while (_index == _end)
        {
            if (Alias is not null)
            {
                FollowsBlankAlias |= Alias.EndsInBlank;
                Bookmark = Alias.Resume;
            }
            else if (!ReadMore())
            {
                return EndOfInput;
            }
        }

        return _bytes[_index];
    }

    private bool ReadMore()
    {
        if (_inputEnded || _input?.ReadLines(!_isBetweenCommands) is not { } lines)
        {
            _inputEnded = true;
            return false;
        }

        SourceText source = _context.Source;
        if (_isBetweenCommands)
        {
            // Starting afresh lets the text of finished commands be collected.
            _context.Source = new SourceText(source.Name, lines, source.LineOf(source.Length))
            {
                Input = _input,
                Start = source.Start + source.Length,
            };
            _index = 0;
        }
        else
        {
            source.Append(lines);
        }

        (_bytes, _end) = (_context.Source.Bytes, _context.Source.Length);
        return true;
    }
}
