using Posh.Text;

namespace Posh.State.Variables;

/// <summary>A variable seen as an array, until it next changes. One that is no array has at most element 0.</summary>
public readonly struct ElementList(ByteString? zero, ShellArray? others)
{
    public bool IsArray => others is not null;

    public bool IsAssociative => others is AssociativeArray;

    public int Count => (zero is null ? 0 : 1) + (others?.Count ?? 0);

    /// <summary>The highest index, or -1 if there is no element. An associative array counts its positions.</summary>
    public long LastIndex => others is IndexedArray { Count: > 0 } indexed ? indexed.LastIndex : Count - 1;

    public ByteString? this[Subscript subscript] => subscript.IsZero ? zero : others?.Get(subscript);

    /// <summary>The elements in order, from the first whose index is not below the given one.</summary>
    public IEnumerable<Element> From(long index)
    {
        if (index <= 0 && zero is { } first)
        {
            yield return new Element(0, first);
        }

        int position = others is IndexedArray indexed ? indexed.Find(index) : (int)Math.Clamp(index - (zero is null ? 0 : 1), 0, Count);
        foreach (Element element in others?.From(position < 0 ? ~position : position) ?? [])
        {
            yield return element;
        }
    }

    public ByteString[] Values() => Gather(element => element.Value);

    public ByteString[] Subscripts() => Gather(element => element.Subscript.Text);

    private ByteString[] Gather(Func<Element, ByteString> select)
    {
        var texts = new ByteString[Count];
        int position = 0;
        foreach (Element element in From(0))
        {
            texts[position++] = select(element);
        }

        return texts;
    }
}
