using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>The items of <c>(a [k]=b)</c>, expanded. A subscript is still text: what it means depends on the array.</summary>
public sealed class ArrayValue
{
    private readonly List<(ByteString? Subscript, bool Appends, ByteString Value)> _items = [];

    public ArrayValue(ArrayLiteral literal, WordExpander words)
    {
        foreach ((ArithmeticExpansion? subscript, bool appends, Word value) in literal.Items)
        {
            if (subscript is not null)
            {
                _items.Add((words.ExpandToText(subscript.Expression), appends, words.ExpandToText(value)));
                continue;
            }

            int mark = words.Fields.Count;
            words.ExpandToFields(value);
            foreach (ByteString field in words.Fields.From(mark))
            {
                _items.Add((null, false, field));
            }

            words.Fields.Truncate(mark);
        }
    }

    /// <summary>In an associative array, items with no subscripts are keys and values in turn.</summary>
    public void AssignTo(Variable array, bool appends, VariableTable variables, ElementFinder finder)
    {
        if (appends)
        {
            variables.MakeArray(array);
        }
        else
        {
            variables.ClearElements(array);
        }

        long last = variables.ElementsOf(array).LastIndex;
        for (int i = 0; i < _items.Count; i++)
        {
            (ByteString? written, bool extends, ByteString value) = _items[i];
            if (written is null && array.IsAssociative)
            {
                (written, value) = (value, i + 1 < _items.Count && _items[i + 1].Subscript is null ? _items[++i].Value : default);
            }

            Subscript subscript = written is { } text
                ? finder.Check(array.Name, finder.Find(array, text))
                : finder.After(array.Name, last);
            variables.Assign(array, subscript, value, extends);
            last = subscript.Index;
        }
    }

    /// <summary>As it would be written, for <c>set -x</c>.</summary>
    public ByteString Print()
    {
        var text = new ByteBuffer();
        foreach ((ByteString? subscript, bool appends, ByteString value) in _items)
        {
            text.Append(text.Length == 0 ? '(' : ' ');
            if (subscript is { } key)
            {
                text.Append('[');
                Quoting.Quote(key, text);
                text.Append(appends ? "]+=" : "]=");
            }

            Quoting.Quote(value, text);
        }

        text.Append(text.Length == 0 ? "()" : ")");
        return text.Take();
    }
}
