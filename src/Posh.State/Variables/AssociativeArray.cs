using Posh.Text;

namespace Posh.State.Variables;

/// <summary>Elements by key. They are listed as they were added, but a new one takes the place of one that was unset.</summary>
internal sealed class AssociativeArray(Dictionary<ByteString, ByteString> values) : ShellArray
{
    public override int Count => values.Count;

    internal override ByteString? Get(Subscript subscript) =>
        values.TryGetValue(subscript.Text, out ByteString value) ? value : default(ByteString?);

    internal override void Set(Subscript subscript, ByteString? value)
    {
        if (value is { } text)
        {
            values[subscript.Text.Compact()] = text;
        }
        else
        {
            values.Remove(subscript.Text);
        }
    }

    internal override IEnumerable<Element> From(int position)
    {
        foreach ((ByteString key, ByteString value) in values)
        {
            if (position-- <= 0)
            {
                yield return new Element(new Subscript(0, key), value);
            }
        }
    }

    internal override ShellArray Copy() => new AssociativeArray(new Dictionary<ByteString, ByteString>(values));
}
