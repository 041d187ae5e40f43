namespace Posh.Benchmark;

/// <summary>Times each folder of Workloads/ as a group, then start-up.</summary>
internal static class ScriptBenchmark
{
    private const int StartUpRuns = 100;

    public static void Run(int runs, string filter)
    {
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
            var table = new SpeedTable(group.Key, group.Key == "Dialect" ? [Contender.Bash, Contender.Ksh, Contender.Ours] : Contender.All);
            foreach (string file in group)
            {
                Measure(table, Path.GetFileNameWithoutExtension(file), runs, file);
            }

            table.Conclude();
        }

        double[] times = Measure(new SpeedTable("Start-up", Contender.All), "-c :", StartUpRuns, "-c", ":");
        Console.WriteLine($"start-up time: {Over(Contender.Bash):F2} x bash, {Over(Contender.Dash):F2} x dash");

        double Over(Contender peer) => times[^1] / times[Array.FindIndex(Contender.All, shell => shell.Name == peer.Name)];

        double[] Measure(SpeedTable table, string name, int count, params string[] arguments) => table.Add(
            name,
            count,
            shell => Programs.Run([.. shell.Command, .. arguments], sandbox.WorkingFolder),
            $"{Programs.PeakMemory([Shell.Path, .. arguments], sandbox.WorkingFolder),7:F1} MB at peak");
    }
}
