namespace Posh.Benchmark;

/// <summary>
/// Times each folder of Workloads/ as a group, then start-up. A speed is a peer's time over ours: above 1, ours is faster.
/// </summary>
internal static class ScriptBenchmark
{
    private const int StartUpRuns = 100;

    public static void Run(int runs, string filter)
    {
        Contender[] contenders = [Contender.Dash, Contender.Ksh, Contender.Bash, Contender.BusyBox, Contender.Ours];
        ILookup<string, string> groups = Directory
            .EnumerateFiles(Repository.PathOf("tests/Posh.Benchmark/Workloads"), "*.sh", SearchOption.AllDirectories)
            .Where(file => Path.GetFileNameWithoutExtension(file).Contains(filter, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToLookup(file => Directory.GetParent(file)!.Name);
        if (groups.Count == 0)
        {
            throw new BenchmarkException($"No workload has \"{filter}\" in its name.");
        }

        using var sandbox = new Sandbox();
        WorkloadInputs.WriteTo(sandbox);
        foreach (IGrouping<string, string> group in groups)
        {
            WriteHeading(group.Key);
            Row[] rows = [.. group.Select(file => Measure(Path.GetFileNameWithoutExtension(file), runs, file))];
            Console.WriteLine($"speed: {GeometricMean(rows, row => row.OverDash):F2} x dash, "
                + $"{GeometricMean(rows, row => row.OverBest):F2} x best peer, worst {rows.Min(row => row.OverDash):F2} x dash\n");
        }

        WriteHeading("Start-up");
        Row startUp = Measure("-c :", StartUpRuns, "-c", ":");
        Console.WriteLine($"start-up time: {startUp.Ours / startUp.Bash:F2} x bash, {startUp.Ours / startUp.Dash:F2} x dash");

        void WriteHeading(string title)
        {
            string names = string.Concat(contenders.Select(shell => $"{shell.Name,9}"));
            Console.WriteLine($"{title + ", ms",-14}{names}   x dash   x best  peak MB");
        }

        Row Measure(string name, int count, params string[] arguments)
        {
            var row = new Row(
                Race.Run(name, contenders, count, shell => Programs.Run([.. shell.Command, .. arguments], sandbox.WorkingFolder)));
            double peak = Programs.PeakMemory([Shell.Path, .. arguments], sandbox.WorkingFolder);
            string times = string.Concat(row.Times.Select(time => time < 10 ? $"{time,9:F2}" : $"{time,9:F0}"));
            Console.WriteLine($"{name,-14}{times}{row.OverDash,9:F2}{row.OverBest,9:F2}{peak,9:F1}");
            return row;
        }
    }

    private static double GeometricMean(Row[] rows, Func<Row, double> speed) => Math.Exp(rows.Average(row => Math.Log(speed(row))));

    /// <summary>Median times, in the order of the contenders.</summary>
    private sealed record Row(double[] Times)
    {
        public double Dash => Times[0];

        public double Bash => Times[2];

        public double Ours => Times[^1];

        public double OverDash => Dash / Ours;

        public double OverBest => Times[..^1].Min() / Ours;
    }
}
