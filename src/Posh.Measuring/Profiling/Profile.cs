using Posh.Measuring.Tables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Profiling;

/// <summary>A line, function or dot file, with its times in seconds.</summary>
/// <param name="Name">For a line, <c>file:line</c>.</param>
/// <param name="Detail">A line's text, or where a function is defined.</param>
internal sealed record Item(RecordKind Kind, ByteString Name, ByteString Detail)
{
    public long Calls { get; set; }

    public double Own { get; set; }

    public double Total { get; set; }
}

/// <summary>A box of the flame graph: a call with what it runs, or a line.</summary>
internal sealed class Box(Item item, Box? parent)
{
    public Item Item { get; } = item;

    public Box? Parent { get; } = parent;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public double Own { get; set; }

    public double Total { get; set; }
}

/// <summary>Works out the times of lines, functions and stacks from the tree of calls.</summary>
internal sealed unsafe class Profile
{
    private readonly SharedTable _table;
    private readonly Dictionary<int, Item> _items = [];
    private readonly Dictionary<(Box, int), Box> _children = [];

    /// <param name="idles">What the shell does outside any line is wait at a prompt, and is left out.</param>
    public Profile(SharedTable table, int root, ByteString name, double secondsPerTick, bool idles)
    {
        _table = table;
        Cursor cursor = table.ValueOf<Root>(root)->Cursor;
        long unaccounted = Clock.Ticks - cursor.Since;
        Processes = table.ValueOf<Root>(root)->Processes.Sum;
        Dictionary<int, Visit> visits = [];
        List<Visit> tree = [];
        foreach (int record in table.All(RecordKind.Node))
        {
            // A subshell that is still running can add a node behind the listing, and one below it ahead of the listing.
            Visit? parent = visits.GetValueOrDefault(table.KeyOf(record).Owner);
            if (parent is null && record != root)
            {
                continue;
            }

            // What a subshell does on the line that started it is that line's time, and must not count twice.
            int label = table.KeyOf(record).Detail;
            Visit visit = visits[record] = parent is not null && (label == 0 || label == parent.Label) ? parent : new Visit(parent, label);
            if (visit != parent)
            {
                tree.Add(visit);
            }

            Node* node = table.ValueOf<Node>(record);
            long ticks = record == root && idles ? 0 : node->Time.Sum + (record == cursor.Node ? unaccounted : 0);
            visit.Balance += (ticks - node->Delegated.Sum) * secondsPerTick;
        }

        // Children come after their parents.
        for (int i = tree.Count - 1; i > 0; i--)
        {
            tree[i].Parent!.Below += tree[i].Wall;
        }

        Boxes.Add(tree[0].Box = new Box(new Item(RecordKind.File, name, default) { Calls = 1 }, null) { Own = tree[0].Own });
        tree[1..].ForEach(Account);
        for (int i = Boxes.Count - 1; i >= 0; i--)
        {
            Boxes[i].Total += Boxes[i].Own;
            Boxes[i].Parent?.Total += Boxes[i].Total;
        }

        CountCalls();
    }

    public long Processes { get; }

    /// <summary>Parents come first, and otherwise those that first ran earlier.</summary>
    public List<Box> Boxes { get; } = [];

    public double Seconds => Boxes[0].Total;

    public IEnumerable<Item> Items => _items.Values;

    private void Account(Visit visit)
    {
        Visit parent = visit.Parent!;
        Box caller = visit.Box = parent.Box!;
        visit.Scale = parent.Scale * parent.Share;
        Item item = ItemOf(visit.Label);
        if (!_children.TryGetValue((caller, visit.Label), out Box? box))
        {
            Boxes.Add(_children[(caller, visit.Label)] = box = new Box(item, caller));
        }

        box.Own += visit.Own * visit.Scale;
        item.Own += visit.Own;
        if (item.Kind == RecordKind.Line)
        {
            caller.Item.Own += visit.Own;
            return;
        }

        bool isOutermost = true;
        for (Box? above = caller; above is not null; above = above.Parent)
        {
            isOutermost &= !ReferenceEquals(above.Item, item);
        }

        visit.Box = box;
        item.Total += isOutermost ? visit.Wall : 0;
    }

    /// <summary>A line has run as often as the command on it that ran most.</summary>
    private void CountCalls()
    {
        foreach (RecordKind kind in (RecordKind[])[RecordKind.Statement, RecordKind.Wrapper, RecordKind.Function, RecordKind.DotFile])
        {
            foreach (int record in _table.All(kind))
            {
                int label = kind is RecordKind.Statement or RecordKind.Wrapper ? _table.KeyOf(record).Detail : record;
                if (label != 0 && _table.ValueOf<Counter>(record)->Sum is > 0 and long calls)
                {
                    ItemOf(label).Calls = Math.Max(ItemOf(label).Calls, calls);
                }
            }
        }
    }

    private Item ItemOf(int label)
    {
        if (!_items.TryGetValue(label, out Item? item))
        {
            Key key = _table.KeyOf(label);
            _items[label] = item = key.Kind == RecordKind.Line
                ? new Item(key.Kind, PlaceOf(label), _table.NameOf(label))
                : new Item(key.Kind, _table.NameOf(label), key.Detail == 0 ? default : PlaceOf(key.Detail));
        }

        return item;
    }

    private ByteString PlaceOf(int line)
    {
        int file = _table.KeyOf(line).Owner;
        ByteString name = file == 0 ? "?" : _table.NoteOf(file) is { IsEmpty: false } given ? given : _table.NameOf(file);
        return ByteString.Concat(name, ":"u8, ByteString.FromNumber(_table.KeyOf(line).Number));
    }

    private sealed class Visit(Visit? parent, int label)
    {
        public Visit? Parent => parent;

        public int Label => label;

        /// <summary>Its time less what it delegated. That is negative if several subshells ran at once.</summary>
        public double Balance { get; set; }

        public double Own => Math.Max(0, Balance);

        /// <summary>The sum of its children's wall times.</summary>
        public double Below { get; set; }

        public double Wall => Math.Max(0, Balance + Below);

        /// <summary>By how much its children shrink to fit in its wall time.</summary>
        public double Share => Below > 0 ? (Wall - Own) / Below : 1;

        /// <summary>By how much it shrinks itself.</summary>
        public double Scale { get; set; } = 1;

        /// <summary>The innermost call at or above it.</summary>
        public Box? Box { get; set; }
    }
}
