namespace Posh.Benchmark;

/// <summary>Shows that ten times the size takes about ten times as long.</summary>
internal static class GrowthBenchmark
{
    public static void Run(int runs)
    {
        using var sandbox = new Sandbox();
        Contender[] sizes = [new("50,000", "50000"), new("500,000", "500000")];
        Console.WriteLine($"{"Growth, ms",-14}{sizes[0].Name,9}{sizes[1].Name,9}    ratio");
        foreach (string script in Directory.EnumerateFiles(Repository.PathOf("tests/Posh.Benchmark/Growth")).Order(StringComparer.Ordinal))
        {
            string name = Path.GetFileNameWithoutExtension(script);
            double[] times = Race.Run(name, sizes, runs, size =>
            {
                (double time, string output) = Programs.Run([Shell.Path, script, .. size.Command], sandbox.WorkingFolder);
                return output == $"{size.Command[0]}\n" ? (time, "") : throw new BenchmarkException($"{name} gave:\n{output}");
            });
            Console.WriteLine($"{name,-14}{times[0],9:F0}{times[1],9:F0}{times[1] / times[0],9:F1}");
        }
    }
}
