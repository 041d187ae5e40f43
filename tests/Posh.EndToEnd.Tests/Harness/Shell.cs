using System.Diagnostics;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>What a run left behind. Strings stand for bytes as <see cref="Bytes"/> says.</summary>
public sealed record Result(int Status, string Output, string Error = "", int Signal = 0);

/// <summary>Runs the native binary with no terminal.</summary>
public static class Shell
{
    /// <summary>How long background jobs may keep writing after the shell has ended.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    /// <summary>A copy of the binary that any user may run.</summary>
    public static string Path { get; } = Install();

    public static Result Run(params string[] arguments) => Run(new Launch(arguments));

    public static Result Run(Launch launch)
    {
        using Sandbox? own = launch.Sandbox is null ? new Sandbox() : null;
        using Pipe input = new(Bytes.Encode(launch.Input ?? "")), output = new(), error = new();
        var streams = new Streams("/dev/null", launch.Input is null ? null : input.Far, output.Far, error.Far);
        using Session session = launch.Start(launch.Sandbox ?? own!, streams);
        Pipe[] pipes = [input, output, error];
        Array.ForEach(pipes, pipe => pipe.CloseFar());

        var clock = Stopwatch.StartNew();
        TimeSpan deadline = launch.TimeLimit;
        Termination? end = null;
        while ((end is null || output.IsOpen || error.IsOpen) && clock.Elapsed < deadline)
        {
            Pipe.TransferAny(pipes, output.IsOpen || error.IsOpen ? 50 : 1);
            if (end is null && (end = session.Termination) is not null)
            {
                deadline = clock.Elapsed + Grace;
            }
        }

        return end is (int status, int signal)
            ? new Result(status, output.Received, error.Received, signal)
            : throw new TimeoutException($"No end after {launch.TimeLimit}.\nOutput: {output.Received}\nError: {error.Received}");
    }

    private static string Install()
    {
        string built = Environment.GetEnvironmentVariable("CSH_POSIX_BINARY") is { Length: > 0 } chosen
            ? chosen
            : Repository.PathOf(".artifacts/native/csh-posix");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("csh-posix-binary-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        folder.UnixFileMode = Sandbox.Executable;
        FileInfo copy = new FileInfo(built).CopyTo(System.IO.Path.Combine(folder.FullName, System.IO.Path.GetFileName(built)));
        copy.UnixFileMode = Sandbox.Executable;
        return copy.FullName;
    }
}
