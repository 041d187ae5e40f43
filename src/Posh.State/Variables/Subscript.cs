using Posh.Text;

namespace Posh.State.Variables;

/// <summary>Which element of an array is meant: an index, or in an associative array a key.</summary>
public readonly record struct Subscript(long Index, ByteString? Key = null)
{
    /// <summary>It means the variable's own value, which is element 0 in both kinds of array.</summary>
    public bool IsZero => Key is { } key ? key.Is('0') : Index == 0;

    public ByteString Text => Key ?? ByteString.FromNumber(Index);

    public static implicit operator Subscript(long index) => new(index);
}

public readonly record struct Element(Subscript Subscript, ByteString Value);
