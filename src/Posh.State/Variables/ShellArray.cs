using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>The elements of a sparse indexed array, in order.</summary>
public sealed class ShellArray
{
    private readonly List<long> _indexes = [];
    private readonly List<ByteString> _values = [];

    public ReadOnlySpan<long> Indexes => CollectionsMarshal.AsSpan(_indexes);

    public ReadOnlySpan<ByteString> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>A saved state refers to this array, so it must be copied before it is changed.</summary>
    internal bool IsShared { get; set; }

    public ByteString? Get(long index) => Indexes.BinarySearch(index) is >= 0 and int slot ? _values[slot] : default(ByteString?);

    /// <summary>Sets an element, or with null unsets it. Returns the array that has the change.</summary>
    internal ShellArray With(long index, ByteString? value)
    {
        ShellArray changed = IsShared ? Copy() : this;
        int slot = Indexes.BinarySearch(index);
        if (value is null && slot >= 0)
        {
            changed._indexes.RemoveAt(slot);
            changed._values.RemoveAt(slot);
        }
        else if (value is { } replacement && slot >= 0)
        {
            changed._values[slot] = replacement;
        }
        else if (value is { } addition)
        {
            changed._indexes.Insert(~slot, index);
            changed._values.Insert(~slot, addition);
        }

        return changed;
    }

    private ShellArray Copy()
    {
        var copy = new ShellArray();
        copy._indexes.AddRange(Indexes);
        copy._values.AddRange(Values);
        return copy;
    }
}
