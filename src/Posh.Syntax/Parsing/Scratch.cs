using System.Runtime.CompilerServices;

namespace Posh.Syntax.Parsing;

/// <summary>
/// One stack shared by nested constructs, each of which takes its own items off the top. It skips the clearing that a list does.
/// </summary>
internal sealed class Scratch<T>
    where T : class
{
    private Slot[] _slots = [];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _slots.Length)
        {
            Array.Resize(ref _slots, Math.Max(8, 2 * Count));
        }

        _slots[Count++].Item = item;
    }

    public T Pop() => _slots[--Count].Item;

    public void Truncate(int mark) => Count = mark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] TakeFrom(int mark)
    {
        if (Count == mark)
        {
            return [];
        }

        var taken = new T[Count - mark];
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = _slots[mark + i].Item;
        }

        Count = mark;
        return taken;
    }

    /// <summary>Storing into an array of structs needs no check of the item's type.</summary>
    private struct Slot
    {
        public T Item;
    }
}
