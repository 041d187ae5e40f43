namespace Posh.EndToEnd.Tests.Harness;

/// <summary>How to start the shell. Strings stand for bytes as <see cref="Bytes"/> says.</summary>
public sealed record Launch(params string[] Arguments)
{
    private const int Nobody = 65534;

    /// <summary>The full path of a program to run in place of the shell, such as a peer or something that starts the shell.</summary>
    public string? Program { get; init; }

    /// <summary>The value of argv[0], such as <c>-sh</c>. It reaches the shell only if that is started directly.</summary>
    public string? Name { get; init; }

    /// <summary>Changes to the fixed environment. Null removes a variable.</summary>
    public Dictionary<string, string?> Environment { get; init; } = [];

    /// <summary>A command that starts the shell, such as <c>prlimit --nofile=20</c>.</summary>
    public string[] Through { get; init; } = [];

    /// <summary>If the tests run as root, the shell runs as <c>nobody</c>.</summary>
    public bool Unprivileged { get; init; }

    /// <summary>Turns on the shell's switch that makes a process for every subshell.</summary>
    public bool ForceFork { get; init; }

    /// <summary>Where to run, if the test has files to prepare or inspect. Otherwise the run gets a sandbox of its own.</summary>
    public Sandbox? Sandbox { get; init; }

    /// <summary>What <see cref="Shell.Run(Launch)"/> pipes to standard input, which is otherwise <c>/dev/null</c>.</summary>
    public string? Input { get; init; }

    /// <summary>Generous, for a busy machine: only a test that fails waits so long.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    internal Session Start(Sandbox sandbox, Streams streams, string? terminalType = null)
    {
        string[] through = Through;
        if (Unprivileged && System.Environment.IsPrivilegedProcess)
        {
            sandbox.GiveTo(Nobody);
            through = ["setpriv", $"--reuid={Nobody}", $"--regid={Nobody}", "--clear-groups", .. through];
        }

        Dictionary<string, string?> variables = new()
        {
            ["PATH"] = "/usr/bin:/bin",
            ["LC_ALL"] = "C.UTF-8",
            ["HOME"] = sandbox.Home,
            ["TMP"] = sandbox.WorkingFolder,
            ["TMPDIR"] = sandbox.WorkingFolder,
            ["SH"] = Shell.Path,
            ["TEST_SHELL"] = Shell.Path,
            ["TERM"] = terminalType,
            ["CSH_POSIX_FORK"] = ForceFork ? "1" : null,
        };
        foreach ((string name, string? value) in Environment)
        {
            variables[name] = value;
        }

        string[] command = [Program ?? Shell.Path, .. Arguments];
        command = through.Length == 0 ? command : ["/usr/bin/env", .. through, .. command];
        IEnumerable<string> environment = variables.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key}={pair.Value}");
        return new Session(command, Name, environment, sandbox.WorkingFolder, streams);
    }
}
