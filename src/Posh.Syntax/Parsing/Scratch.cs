using System.Runtime.InteropServices;

namespace Posh.Syntax.Parsing;

/// <summary>One list shared by nested constructs, each of which takes its own items off the end.</summary>
internal static class Scratch
{
    public static T[] TakeFrom<T>(this List<T> items, int mark)
    {
        if (items.Count == mark)
        {
            return [];
        }

        T[] taken = CollectionsMarshal.AsSpan(items)[mark..].ToArray();
        CollectionsMarshal.SetCount(items, mark);
        return taken;
    }
}
