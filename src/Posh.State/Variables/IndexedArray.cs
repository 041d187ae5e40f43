using Posh.Text;

namespace Posh.State.Variables;

/// <summary>
/// A sparse array, sorted by index. Its free room is a gap that follows the last change, so that filling or emptying it
/// from either end takes linear time.
/// </summary>
internal sealed class IndexedArray : ShellArray
{
    private Slot[] _slots = [];
    private int _gapStart;
    private int _gapLength;

    public override int Count => _slots.Length - _gapLength;

    public long LastIndex => At(Count - 1).Index;

    /// <summary>The position of the element, or the complement of the position that it would take.</summary>
    public int Find(long index)
    {
        if (Count == 0 || index > LastIndex)
        {
            return ~Count;
        }

        // Most arrays have no holes.
        long guess = index - At(0).Index;
        if ((ulong)guess < (ulong)Count && At((int)guess).Index == index)
        {
            return (int)guess;
        }

        (int low, int high) = (0, Count - 1);
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = At(middle).Index < index ? (middle + 1, high) : (low, middle);
        }

        return At(low).Index == index ? low : ~low;
    }

    internal override ByteString? Get(Subscript subscript) =>
        Find(subscript.Index) is >= 0 and int position ? At(position).Value : default(ByteString?);

    internal override void Set(Subscript subscript, ByteString? value)
    {
        int position = Find(subscript.Index);
        if (value is { } replacement && position >= 0)
        {
            At(position).Value = replacement;
        }
        else if (value is { } addition)
        {
            if (_gapLength == 0)
            {
                (_gapStart, _gapLength) = (Count, Math.Max(4, Count));
                Array.Resize(ref _slots, _gapStart + _gapLength);
            }

            MoveGap(~position);
            _slots[_gapStart++] = new Slot(subscript.Index, addition);
            _gapLength--;
        }
        else if (position >= 0)
        {
            MoveGap(position);
            _slots[_gapStart + _gapLength++] = default;
        }
    }

    internal override IEnumerable<Element> From(int position)
    {
        for (; position < Count; position++)
        {
            yield return new Element(At(position).Index, At(position).Value);
        }
    }

    internal override ShellArray Copy() => new IndexedArray { _slots = [.. _slots], _gapStart = _gapStart, _gapLength = _gapLength };

    private ref Slot At(int position) => ref _slots[position < _gapStart ? position : position + _gapLength];

    private void MoveGap(int position)
    {
        (int from, int to) = position < _gapStart ? (position, position + _gapLength) : (_gapStart + _gapLength, _gapStart);
        Array.Copy(_slots, from, _slots, to, Math.Abs(position - _gapStart));
        _gapStart = position;
    }

    private record struct Slot(long Index, ByteString Value);
}
