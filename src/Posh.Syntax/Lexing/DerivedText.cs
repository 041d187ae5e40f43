using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>
/// A copy of source text with some bytes left out, to be lexed again: the inside of backquotes, or a here-document.
/// It remembers where each piece came from, so that positions in it stay true.
/// </summary>
internal sealed class DerivedText
{
    private readonly List<int> _starts = [];
    private readonly List<int> _origins = [];

    public ByteBuffer Bytes { get; } = new();

    public void Append(ReadOnlySpan<byte> text, int sourceOffset)
    {
        if (_starts.Count == 0 || ToSource(Bytes.Length) != sourceOffset)
        {
            _starts.Add(Bytes.Length);
            _origins.Add(sourceOffset);
        }

        Bytes.Append(text);
    }

    public void Truncate(int length)
    {
        Bytes.Length = length;
        while (_starts.Count > 1 && _starts[^1] >= length)
        {
            _starts.RemoveAt(_starts.Count - 1);
            _origins.RemoveAt(_origins.Count - 1);
        }
    }

    public int ToSource(int index)
    {
        int found = index >= _starts[^1] ? _starts.Count - 1 : _starts.BinarySearch(index);
        int piece = found >= 0 ? found : ~found - 1;
        return _origins[piece] + index - _starts[piece];
    }
}
