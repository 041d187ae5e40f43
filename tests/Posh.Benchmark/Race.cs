namespace Posh.Benchmark;

/// <summary>Gives the shells turns at one task, so that a busy spell of the machine slows them all alike.</summary>
internal static class Race
{
    /// <summary>Returns each contender's median time. All must give the first contender's output.</summary>
    public static double[] Run(string task, Contender[] contenders, int runs, Func<Contender, (double Milliseconds, string Output)> attempt)
    {
        List<double>[] times = Array.ConvertAll(contenders, _ => new List<double>());
        string? expected = null;
        for (int run = 0; run < runs; run++)
        {
            foreach ((int index, Contender contender) in contenders.Index())
            {
                (double time, string output) = attempt(contender);
                times[index].Add(time);
                if (output != (expected ??= output))
                {
                    throw new BenchmarkException(
                        $"For {task}, {contender.Name} gave:\n{output}\nand {contenders[0].Name} gave:\n{expected}");
                }
            }
        }

        return Array.ConvertAll(times, Median);
    }

    private static double Median(List<double> values)
    {
        values.Sort();
        return (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }
}
