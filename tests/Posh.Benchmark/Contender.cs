namespace Posh.Benchmark;

/// <summary>A shell in the benchmark, and the command that starts it as a POSIX shell.</summary>
internal sealed record Contender(string Name, params string[] Command)
{
    public static Contender[] All => [Dash, Ksh, Bash, BusyBox, Ours];

    public static Contender Ours => new("ours", Shell.Path);

    public static Contender Dash => new("dash", Programs.Find("dash"));

    public static Contender Ksh => new("ksh93", Programs.Find("ksh"));

    public static Contender Bash => new("bash", Programs.Find("bash"), "--posix");

    public static Contender BusyBox => new("busybox", Programs.Find("busybox"), "ash");
}

/// <summary>A reason why there is no figure to report.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
