using Posh.Text;

namespace Posh.Measuring.Coverage;

/// <summary>One record of an lcov tracefile. Each count has a label, which is the rest of its line.</summary>
internal sealed class FileCoverage(ByteString path)
{
    public const string End = "end_of_record\n";

    public ByteString Path { get; } = path;

    /// <summary>The labels are <c>line,name</c>.</summary>
    public List<Count> Functions { get; } = [];

    /// <summary>The labels are <c>line,block,branch</c>.</summary>
    public List<Count> Branches { get; } = [];

    /// <summary>The labels are line numbers.</summary>
    public List<Count> Lines { get; } = [];

    private IEnumerable<Count> All => Functions.Concat(Branches).Concat(Lines);

    public static FileCoverage Parse(ByteString path, ByteString record)
    {
        var coverage = new FileCoverage(path);
        int function = 0;
        foreach (ByteString line in record.Split('\n'))
        {
            ByteString fields = line[(line.IndexOf(':') + 1)..];
            int comma = Math.Max(0, fields.Span.LastIndexOf((byte)','));
            if (line.Span.StartsWith("FN:"u8))
            {
                coverage.Functions.Add(new Count(fields, 0));
            }
            else if (line.Span.StartsWith("FNDA:"u8) && function < coverage.Functions.Count)
            {
                coverage.Functions[function++].Value = NumberIn(fields[..comma]);
            }
            else if (line.Span.StartsWith("DA:"u8) || line.Span.StartsWith("BRDA:"u8))
            {
                (line.StartsWith('B') ? coverage.Branches : coverage.Lines).Add(new Count(fields[..comma], NumberIn(fields[comma..])));
            }
        }

        return coverage;
    }

    public FileCoverage Copy()
    {
        var text = new ByteBuffer();
        Write(text);
        return Parse(Path, text.Take());
    }

    /// <summary>Does nothing if the other is of a different version of the script.</summary>
    public void Add(FileCoverage other, int sign = 1)
    {
        if (All.Select(count => count.Label).SequenceEqual(other.All.Select(count => count.Label)))
        {
            foreach ((Count own, Count added) in All.Zip(other.All))
            {
                own.Value = Math.Max(0, own.Value + (sign * added.Value));
            }
        }
    }

    public void Write(ByteBuffer output)
    {
        output.Append($"TN:\nSF:{Path}\n");
        Functions.ForEach(function => output.Append($"FN:{function.Label}\n"));
        Functions.ForEach(function => output.Append($"FNDA:{function.Value},{function.Label[(function.Label.IndexOf(',') + 1)..]}\n"));
        Summarize("FN", Functions, output);

        // A hyphen says that the choice itself was never reached.
        HashSet<ByteString> reached = [.. Branches.Where(branch => branch.Value > 0).Select(BlockOf)];
        foreach (Count branch in Branches)
        {
            output.Append(reached.Contains(BlockOf(branch)) ? $"BRDA:{branch.Label},{branch.Value}\n" : $"BRDA:{branch.Label},-\n");
        }

        Summarize("BR", Branches, output);
        Lines.ForEach(line => output.Append($"DA:{line.Label},{line.Value}\n"));
        Summarize("L", Lines, output);
        output.Append(End);
    }

    private static long NumberIn(ByteString text) => long.TryParse(text.Span.TrimStart((byte)','), out long number) ? number : 0;

    private static ByteString BlockOf(Count branch) => branch.Label[..branch.Label.Span.LastIndexOf((byte)',')];

    private static void Summarize(string prefix, List<Count> counts, ByteBuffer output) =>
        output.Append($"{prefix}F:{counts.Count}\n{prefix}H:{counts.Count(count => count.Value > 0)}\n");
}

internal sealed class Count(ByteString label, long value)
{
    public ByteString Label { get; } = label;

    public long Value { get; set; } = value;
}
