using System.Collections.Concurrent;
using Posh.Differential.Comparing;
using Posh.Differential.Scripts;

namespace Posh.Differential;

/// <summary>Compares a range of generated scripts, and reports the differences and the totals.</summary>
internal static class Search
{
    private const int Batch = 200;

    public static int Run(int first, int count, bool shrinks)
    {
        var totals = Enum.GetValues<Verdict>().ToDictionary(verdict => verdict, _ => 0);
        IEnumerable<int[]> batches = Enumerable.Range(first, count).Chunk(Batch);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount + 1 };
        Parallel.ForEach(Partitioner.Create(batches, EnumerablePartitionerOptions.NoBuffering), options, seeds =>
        {
            (Verdict Verdict, string Report)[] findings = Examine(seeds, shrinks);
            lock (totals)
            {
                Array.ForEach(findings, finding => totals[finding.Verdict]++);
                Console.Write(string.Concat(findings.Select(finding => finding.Report)));
                Console.Error.WriteLine(string.Join(", ", totals.Select(total => $"{total.Key} {total.Value}")));
            }
        });

        return totals.Any(total => total.Key.IsDifference() && total.Value > 0) ? 1 : 0;
    }

    private static (Verdict, string)[] Examine(int[] seeds, bool shrinks)
    {
        Fragment[] scripts = Array.ConvertAll(seeds, ScriptGenerator.Generate);
        return [.. Comparison.Judge(scripts).Select((verdict, index) =>
            !verdict.IsDifference() ? (verdict, "")
            : !Comparison.IsSteady(scripts[index], verdict) ? (Verdict.Unsteady, $"== seed {seeds[index]}: {Verdict.Unsteady}\n")
            : (verdict, $"== seed {seeds[index]}: {verdict}\n{(shrinks ? Describe(Comparison.Shrink(scripts[index], verdict)) : "")}"))];
    }

    private static string Describe(Fragment script)
    {
        return script + Outcome("fork-free", Runner.ForkFree) + Outcome("forking", Runner.Forking) + Outcome("dash", Runner.Dash);

        string Outcome(string name, Runner runner)
        {
            Result result = runner.Run([script])[0];
            return $"-- {name}: status {result.Status}: {$"{result.Output}| {result.Error}".Replace("\n", @"\n")}\n";
        }
    }
}
