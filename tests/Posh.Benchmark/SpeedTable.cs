namespace Posh.Benchmark;

/// <summary>Prints median times, a row at a time. A speed is a peer's time over ours: above 1, ours is faster.</summary>
internal sealed class SpeedTable
{
    private readonly Contender[] _contenders;
    private readonly List<(double OverFirst, double OverBest)> _speeds = [];

    /// <param name="contenders">Ours comes last.</param>
    public SpeedTable(string title, Contender[] contenders)
    {
        _contenders = contenders;
        Console.WriteLine($"{title + ", ms",-14}{string.Concat(contenders.Select(shell => $"{shell.Name,9}"))}{"x " + First,9}   x best");
    }

    private string First => _contenders[0].Name;

    /// <summary>Returns the times, in the order of the contenders.</summary>
    public double[] Add(string name, int runs, Func<Contender, (double Milliseconds, string Output)> attempt, string note = "")
    {
        double[] times = Race.Run(name, _contenders, runs, attempt);
        _speeds.Add((times[0] / times[^1], times[..^1].Min() / times[^1]));
        string shown = string.Concat(times.Select(time => time < 10 ? $"{time,9:F2}" : $"{time,9:F0}"));
        Console.WriteLine($"{name,-14}{shown}{_speeds[^1].OverFirst,9:F2}{_speeds[^1].OverBest,9:F2}{note}");
        return times;
    }

    public void Conclude() => Console.WriteLine(_speeds.Count == 0
        ? throw new BenchmarkException("Nothing has that in its name.")
        : $"speed: {GeometricMean(_speeds.Select(speed => speed.OverFirst)):F2} x {First}, "
            + $"{GeometricMean(_speeds.Select(speed => speed.OverBest)):F2} x best peer, "
            + $"worst {_speeds.Min(speed => speed.OverFirst):F2} x {First}\n");

    private static double GeometricMean(IEnumerable<double> speeds) => Math.Exp(speeds.Average(Math.Log));
}
