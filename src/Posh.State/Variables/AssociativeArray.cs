using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>Elements by key, listed as they were added.</summary>
internal sealed class AssociativeArray : ShellArray
{
    private readonly Dictionary<ByteString, Entry> _entries;
    private long _added;

    /// <summary>After a removal, the dictionary has an order of its own, which a copy does not keep.</summary>
    private bool _isShuffled;

    public AssociativeArray() => _entries = [];

    private AssociativeArray(AssociativeArray original) =>
        (_entries, _added, _isShuffled) = (new(original._entries), original._added, original._isShuffled);

    public override int Count => _entries.Count;

    internal override ByteString? Get(Subscript subscript) =>
        _entries.TryGetValue(subscript.Text, out Entry entry) ? entry.Value : default(ByteString?);

    internal override void Set(Subscript subscript, ByteString? value)
    {
        if (value is { } text)
        {
            ref Entry entry = ref CollectionsMarshal.GetValueRefOrAddDefault(_entries, subscript.Text.Compact(), out bool exists);
            entry = new Entry(text, exists ? entry.Serial : _added++);
        }
        else
        {
            _isShuffled |= _entries.Remove(subscript.Text);
        }
    }

    internal override IEnumerable<Element> From(int position)
    {
        IEnumerable<KeyValuePair<ByteString, Entry>> ordered = _isShuffled ? _entries.OrderBy(each => each.Value.Serial) : _entries;
        foreach ((ByteString key, Entry entry) in ordered)
        {
            if (position-- <= 0)
            {
                yield return new Element(new Subscript(0, key), entry.Value);
            }
        }
    }

    internal override ShellArray Copy() => new AssociativeArray(this);

    private readonly record struct Entry(ByteString Value, long Serial);
}
