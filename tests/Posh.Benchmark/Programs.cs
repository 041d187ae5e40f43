using System.Diagnostics;
using System.Globalization;

namespace Posh.Benchmark;

/// <summary>Runs one program in a fixed environment, and measures it.</summary>
internal static class Programs
{
    private const string SearchPath = "/usr/bin:/bin";

    public static string Find(string name, string? package = null) =>
        SearchPath.Split(':').Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists)
        ?? throw new BenchmarkException($"{name} is missing. Install it with: apt-get install {package ?? name}");

    /// <summary>The wall time is from the start of the process to its end. A failure ends the benchmark.</summary>
    public static (double Milliseconds, string Output) Run(string[] command, string folder, params string[] variables)
    {
        using Pipe output = new(), error = new();
        var streams = new Streams("/dev/null", Output: output.Far, Error: error.Far);
        var clock = Stopwatch.StartNew();
        using var session = new Session(command, null, [$"PATH={SearchPath}", "LC_ALL=C", .. variables], folder, streams);
        output.CloseFar();
        error.CloseFar();
        while (output.IsOpen || error.IsOpen)
        {
            Pipe.TransferAny([output, error], Timeout.Infinite);
        }

        int status = session.WaitForExit().Status;
        return status == 0
            ? (clock.Elapsed.TotalMilliseconds, output.Received)
            : throw new BenchmarkException($"{string.Join(' ', command)} ended with status {status}.\n{error.Received}");
    }

    /// <summary>The largest resident set of the process or any child of it, in megabytes of 2^20 bytes.</summary>
    public static double PeakMemory(string[] command, string folder)
    {
        // Linux counts a parent's memory in the peak of a child that it starts, so the parent must be a small program.
        string report = Path.Combine(folder, ".peak");
        Run([Find("time"), "-f", "%M", "-o", report, .. command], folder);
        return double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) / 1024;
    }
}
