using Posh.Text;

namespace Posh.State.Variables;

/// <summary>The elements of an array, but for element 0, which is the variable's own value.</summary>
public abstract class ShellArray
{
    public abstract int Count { get; }

    /// <summary>How many saved states refer to this array. While any does, it must be copied before it is changed.</summary>
    internal int Savers { get; set; }

    internal abstract ByteString? Get(Subscript subscript);

    /// <summary>Sets an element, or with null unsets it.</summary>
    internal abstract void Set(Subscript subscript, ByteString? value);

    /// <summary>The elements in order, from the given position on.</summary>
    internal abstract IEnumerable<Element> From(int position);

    internal abstract ShellArray Copy();
}
