using Posh.Differential.Scripts;

namespace Posh.Differential.Comparing;

/// <summary>A shell, and the way that it is started.</summary>
public sealed record Runner(string[] Command, bool ForceFork = false)
{
    private const int TimedOut = -1;

    /// <summary>One process runs a whole batch, because dropping privileges and setting limits costs more than most scripts.</summary>
    private const string Driver = """
        mkdir $FOLDERS || exit
        for name in $NAMES; do
          cd "$TMP/$name/top" && timeout 20 "$@" ../../$name.sh
          printf '\0%s\0' $?; printf '\0' >&2
        done >../output 2>../error
        cat "$TMP/../output" && exec cat "$TMP/../error" >&2
        """;

    private static readonly string[] Limits = ["prlimit", "--cpu=20", "--data=1073741824", "--nproc=1000", "--fsize=10000000", "--core=0"];

    public static Runner ForkFree => new([Shell.Path]);

    public static Runner Forking => new([Shell.Path], ForceFork: true);

    public static Runner Dash => new(["dash"]);

    public static Runner Bash => new(["bash", "--posix"]);

    /// <summary>Runs each script in an empty folder of its own, without privileges.</summary>
    public Result[] Run(IReadOnlyList<Fragment> scripts)
    {
        try
        {
            return scripts.Count == 0 ? [] : RunBatch(scripts);
        }
        catch (TimeoutException)
        {
            return scripts.Count == 1 ? [new Result(TimedOut, "")] : [.. scripts.SelectMany(script => Run([script]))];
        }
    }

    private Result[] RunBatch(IReadOnlyList<Fragment> scripts)
    {
        using var sandbox = new Sandbox();
        int[] names = [.. Enumerable.Range(0, scripts.Count)];
        Array.ForEach(names, name => sandbox.Write($"{name}.sh", Grammar.Prologue + scripts[name]));
        Result all = Shell.Run(new Launch(["-c", Driver, "driver", .. Command])
        {
            Program = "/bin/sh",
            Through = Limits,
            Unprivileged = true,
            ForceFork = ForceFork,
            Sandbox = sandbox,
            TimeLimit = TimeSpan.FromSeconds(60 + (2 * scripts.Count)),
            Environment = new()
            {
                ["LC_ALL"] = "C",
                ["NAMES"] = string.Join(' ', names),
                ["FOLDERS"] = string.Join(' ', names.Select(name => $"{name} {name}/top {name}/top/d")),
            },
        });

        string[] outputs = all.Output.Replace(sandbox.Root, "").Split('\0'), errors = all.Error.Replace(sandbox.Root, "").Split('\0');
        return outputs.Length == (2 * scripts.Count) + 1
            ? [.. names.Select(name => new Result(int.Parse(outputs[(2 * name) + 1], provider: null), outputs[2 * name], errors[name]))]
            : throw new InvalidOperationException($"The batch did not run: {all.Error}");
    }
}
