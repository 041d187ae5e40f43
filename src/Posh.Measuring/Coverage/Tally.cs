using Posh.Measuring.Tables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Measuring.Coverage;

/// <summary>Turns the counts of one script's commands into those of its lines, functions and branches.</summary>
internal sealed unsafe class Tally
{
    private readonly SharedTable _table;
    private readonly int _file;
    private readonly Dictionary<Key, long> _runs;
    private readonly Dictionary<int, long> _lines = [];
    private readonly List<Choice> _choices = [];

    /// <param name="runs">What <see cref="RunsIn"/> gave.</param>
    public Tally(SharedTable table, int file, Dictionary<Key, long> runs) => (_table, _file, _runs) = (table, file, runs);

    /// <summary>The counts of statements and functions, by file and offset.</summary>
    public static Dictionary<Key, long> RunsIn(SharedTable table)
    {
        Dictionary<Key, long> runs = [];
        foreach (int record in table.All(RecordKind.Statement).Concat(table.All(RecordKind.Function)))
        {
            Key key = table.KeyOf(record) with { Detail = 0 };
            runs[key] = runs.GetValueOrDefault(key) + table.ValueOf<Counter>(record)->Sum;
        }

        return runs;
    }

    public FileCoverage Of(List<Command> outline)
    {
        var coverage = new FileCoverage(_table.NameOf(_file));
        HashSet<string> names = [];
        foreach (Command command in outline)
        {
            int line = LineOf(command);
            if (command is FunctionDefinition function)
            {
                // The format knows a function by its name, which a comma ends.
                string name = function.Name.ToString().Replace(',', '_'), unique = name;
                for (int number = 2; !names.Add(unique); number++)
                {
                    unique = $"{name}/{number}";
                }

                var key = new Key(RecordKind.Function, _file, Number: command.Position.Offset);
                coverage.Functions.Add(new Count($"{line},{unique}", _runs.GetValueOrDefault(key)));
            }
            else if (command is not AndOrList)
            {
                _lines[line] = 0;
            }

            AddChoices(command);
        }

        // An alias can make a command start elsewhere on its line than the outline has it.
        foreach ((Key key, long runs) in _runs)
        {
            if (key.Kind == RecordKind.Statement && key.Owner == _file && outline is [{ Position.Source: var source }, ..]
                && source.LineOf((int)Math.Min(key.Number, int.MaxValue)) is var line && _lines.TryGetValue(line, out long most))
            {
                _lines[line] = Math.Max(most, runs);
            }
        }

        foreach (IGrouping<int, Choice> line in _choices.OrderBy(choice => choice.Offset).GroupBy(choice => choice.Line))
        {
            // Readers expect a line wherever there is a branch, even if it has only "} || {".
            _lines.TryAdd(line.Key, line.Max(choice => choice.Taken.Sum()));
            foreach ((int block, Choice choice) in line.Index())
            {
                coverage.Branches.AddRange(choice.Taken.Select((taken, branch) => new Count($"{line.Key},{block},{branch}", taken)));
            }
        }

        List<int> numbers = [.. _lines.Keys];
        numbers.Sort();
        coverage.Lines.AddRange(numbers.Select(line => new Count(ByteString.FromNumber(line), _lines[line])));
        return coverage;
    }

    private static int LineOf(Command command) => command.Position.Source.LineOf(command.Position.Offset);

    private static bool MatchesAll(CaseItem item) => Array.Exists(item.Patterns, pattern => pattern.Is("*"u8));

    private void AddChoices(Command command)
    {
        if (Counting.BranchesOf(command, _file, command.Position.Offset) is not { } key)
        {
            return;
        }

        long[] taken = new long[key.Detail];
        int record = _table.Find(key);
        for (int i = 0; i < taken.Length && record != 0; i++)
        {
            taken[i] = _table.ValueOf<Counter>(record)[i].Sum;
        }

        if (command is CaseClause clause)
        {
            Add(clause, Array.Exists(clause.Items, MatchesAll) ? taken[..^1] : taken);
            return;
        }

        for (int i = 0; i < taken.Length / 2; i++)
        {
            Command at = command is AndOrList list ? list.Rest[i].Pipeline : i == 0 ? command : ((IfClause)command).Branches[i].Condition;
            Add(at, [taken[2 * i], taken[(2 * i) + 1]]);
        }
    }

    private void Add(Command at, long[] taken) => _choices.Add(new Choice(at.Position.Offset, LineOf(at), taken));

    private sealed record Choice(int Offset, int Line, long[] Taken);
}
