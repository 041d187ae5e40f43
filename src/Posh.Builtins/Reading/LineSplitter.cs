using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins.Reading;

/// <summary>Field splitting as <c>read</c> does it: a backslash protects the next byte, and the last variable gets the rest.</summary>
internal ref struct LineSplitter
{
    private readonly ByteString _text;
    private readonly FieldSeparators _separators;

    /// <summary>Which bytes were escaped, or null if none was.</summary>
    private readonly bool[]? _escaped;
    private int _position;

    public LineSplitter(ByteString line, FieldSeparators separators, bool isRaw)
    {
        (_text, _separators) = (line, separators);
        if (!isRaw && line.Contains('\\'))
        {
            _text = Unescape(line, _escaped = new bool[line.Length]);
        }

        SkipWhiteSpace();
    }

    public readonly bool IsAtEnd => _position == _text.Length;

    /// <summary>All of the line, with its white space.</summary>
    public readonly ByteString Whole => _text;

    public ByteString TakeField()
    {
        int start = _position;
        _position += _separators.Find(_text.Span[_position..]);
        while (_position < _text.Length && IsEscaped(_position))
        {
            _position += 1 + _separators.Find(_text.Span[(_position + 1)..]);
        }

        ByteString field = _text[start.._position];
        SkipWhiteSpace();
        if (Classify(_position, out int length) == Separator.Other)
        {
            _position += length;
            SkipWhiteSpace();
        }

        return field;
    }

    /// <summary>The rest, unsplit. If that is just one field and its delimiter, the delimiter goes.</summary>
    public ByteString TakeRest()
    {
        int start = _position;
        ByteString field = TakeField();
        if (_position == _text.Length)
        {
            return field;
        }

        int end = _text.Length;
        while (end > start && Classify(end - 1, out _) == Separator.WhiteSpace)
        {
            end--;
        }

        return _text[start..end];
    }

    private static ByteString Unescape(ByteString line, bool[] escaped)
    {
        var text = new ByteBuffer(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            bool isEscape = line[i] == '\\';
            if (!isEscape || (++i < line.Length && line[i] != '\n'))
            {
                escaped[text.Length] = isEscape;
                text.Append(line[i]);
            }
        }

        return text.Detach();
    }

    private readonly bool IsEscaped(int index) => _escaped is not null && _escaped[index];

    private readonly Separator Classify(int index, out int length)
    {
        length = 0;
        return index == _text.Length || IsEscaped(index) ? Separator.None : _separators.Classify(_text.Span[index..], out length);
    }

    private void SkipWhiteSpace()
    {
        while (Classify(_position, out _) == Separator.WhiteSpace)
        {
            _position++;
        }
    }
}
