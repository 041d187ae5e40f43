using System.Runtime.CompilerServices;
using Posh.Measuring.Tables;
using Posh.Syntax;
using Posh.Syntax.Tree;

namespace Posh.Measuring.Watching;

/// <summary>Where a command's counts go.</summary>
internal unsafe struct Site
{
    /// <summary>Null if it is not counted.</summary>
    public Counter* Runs;

    public Counter* Branches;

    /// <summary>The record that takes its time: its line or, for a definition, its function. 0 for none.</summary>
    public int Label;

    public bool IsDefinition;
}

/// <summary>Gives each command a site when it first runs. Commands that are parsed again get the same, so these stay few.</summary>
internal sealed unsafe class Sites(SharedTable table, Scripts scripts, bool keepsLines)
{
    private const int Nowhere = 1;

    private readonly Dictionary<(int Runs, int Branches, int Label), int> _marks = new() { [default] = Nowhere };
    private Site[] _sites = new Site[64];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Site Of(Command command)
    {
        int mark = command.Mark != 0 ? command.Mark : command.Mark = Find(command);
        return ref _sites[mark];
    }

    private static Findings FindingsOf(SourceText source) => source.Memo.Recall<Findings>() ?? source.Memo.Keep(new Findings());

    private int Find(Command command)
    {
        SourcePosition position = command.Position;
        RecordKind? kind = Counting.KindOf(command);
        if (position.Source.Origin is not null)
        {
            return keepsLines && kind is not null ? FindSupplied(command) : Nowhere;
        }

        Script script = scripts.Of(position.Source);
        if (!keepsLines && !script.IsFile)
        {
            return Nowhere;
        }

        long offset = position.Source.Start + position.Offset;
        int line = keepsLines && kind is not null ? scripts.LineAt(position) : 0;
        if (command is FunctionDefinition function)
        {
            int record = table.Intern(new Key(RecordKind.Function, script.Record, line, offset), sizeof(Counter), function.Name);
            return MarkOf(record, 0, record, isDefinition: true);
        }

        // All the commands of an alias are at its name. The first stands for them.
        int runs = kind is { } counted && FindingsOf(position.Source).Claimed.Add((2L * position.Offset) + (counted - RecordKind.Statement))
            ? table.Intern(new Key(counted, script.Record, line, offset), sizeof(Counter))
            : 0;
        int branches = Counting.BranchesOf(command, script.Record, offset) is { } key ? table.Intern(key, key.Detail * sizeof(Counter)) : 0;
        return MarkOf(runs, branches, line);
    }

    /// <summary>The time of what <c>eval</c> or <c>trap</c> supplied goes to that command's line, whose count it leaves alone.</summary>
    private int FindSupplied(Command command)
    {
        SourcePosition position = command.Position;
        while (position.Source.Origin is { } origin)
        {
            position = origin;
        }

        Dictionary<int, int> suppliers = FindingsOf(position.Source).Suppliers;
        if (!suppliers.TryGetValue(position.Offset, out int mark))
        {
            suppliers[position.Offset] = mark = MarkOf(0, 0, scripts.LineAt(position));
        }

        if (command is not FunctionDefinition function)
        {
            return mark;
        }

        int record = table.Intern(new Key(RecordKind.Function, Detail: _sites[mark].Label), sizeof(Counter), function.Name);
        return MarkOf(record, 0, record, isDefinition: true);
    }

    private int MarkOf(int runs, int branches, int label, bool isDefinition = false)
    {
        if (!_marks.TryGetValue((runs, branches, label), out int mark))
        {
            _marks[(runs, branches, label)] = mark = _marks.Count + 1;
            if (mark == _sites.Length)
            {
                Array.Resize(ref _sites, 2 * mark);
            }

            _sites[mark] = new Site
            {
                Runs = runs == 0 ? null : table.ValueOf<Counter>(runs),
                Branches = branches == 0 ? null : table.ValueOf<Counter>(branches),
                Label = label,
                IsDefinition = isDefinition,
            };
        }

        return mark;
    }

    private sealed class Findings
    {
        /// <summary>Twice the offset of each statement that is counted, and one more for a wrapper.</summary>
        public HashSet<long> Claimed { get; } = [];

        /// <summary>For the offset of a command, the mark of all that it supplies.</summary>
        public Dictionary<int, int> Suppliers => field ??= [];
    }
}
