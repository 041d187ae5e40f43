using System.Diagnostics;

namespace Posh.Benchmark;

/// <summary>Times what a user waits for at the prompt, beside bash, with a long history and a crowded PATH.</summary>
internal static class InteractiveBenchmark
{
    private const int HistorySize = 100_000, CommandCount = 5_000, PasteLines = 2_000;
    private const string Prompt = "ready> ";

    /// <summary>No command in the history starts so, which makes the search for a suggestion read all of it.</summary>
    private const string Typed = "tool-4999 --flag \"$HOME/some file\" | sort -u && echo done";

    private const string Repository =
        "git init -q -b trunk; git -c user.name=a -c user.email=a@b commit -q --allow-empty -m first; git branch topic";

    /// <summary>What bash needs to list branches at one Tab. It is not timed, and changes nothing in this shell.</summary>
    private const string ForBash = ". /usr/share/bash-completion/bash_completion; bind 'set show-all-if-ambiguous on'";

    /// <param name="other">Another build of this shell, to take turns with the two. It need not complete for git.</param>
    public static int Run(int runs, FileInfo? other)
    {
        using var sandbox = new Sandbox();
        for (int i = 0; i < CommandCount; i++)
        {
            sandbox.Write($"bin/tool-{i:d4}", "", executable: true);
        }

        Shell.Run(new Launch("-ec", Repository) { Sandbox = sandbox });
        string history =
            string.Concat(Enumerable.Range(0, HistorySize).Select(i => $"git commit -m 'change number {i}' src/file{i}.c\n"));
        string paste = string.Concat(Enumerable.Repeat(": a pasted line of fifty bytes, 'quoted' and $not\r", PasteLines));
        (string Name, Func<PseudoTerminal, Stopwatch, double> Measure)[] tasks =
        [
            ("first prompt", (_, sinceStart) => sinceStart.Elapsed.TotalMilliseconds),
            ("keystroke, median", (terminal, _) => Keystrokes(terminal)[Typed.Length / 2]),
            ("keystroke, slowest", (terminal, _) => Keystrokes(terminal)[^1]),
            ("Tab on a command", (terminal, _) => Time(terminal, "tool-499\t\t", "tool-4999")),
            ("first Tab for git", (terminal, _) => Branches(terminal)[0]),
            ("second Tab for git", (terminal, _) => Branches(terminal)[1]),
            ("Ctrl-R to the oldest", (terminal, _) => Time(terminal, "\u0012number 0'", "file0.c")),
            ("100 KB paste", (terminal, _) => Time(terminal, $"\e[200~{paste}the-end\e[201~", "the-end")),
        ];

        Contender bash = new("bash", Programs.Find("bash"), "--norc");
        Contender[] both = [Contender.Ours, bash], all = other is null ? both : [.. both, new("other", other.FullName)];
        Console.WriteLine($"{"ms, median of " + runs,-22}{string.Concat(all.Select(contender => $"{contender.Name,9}"))}");
        foreach ((string name, Func<PseudoTerminal, Stopwatch, double> measure) in tasks)
        {
            double[] times = Race.Run(name, name.EndsWith("git", StringComparison.Ordinal) ? both : all, runs, contender =>
            {
                sandbox.Write("history", (contender == bash ? "" : "#csh-posix history 1\n") + history);
                var sinceStart = Stopwatch.StartNew();
                using PseudoTerminal terminal = Start(contender, sandbox);
                Await(terminal, 0, Prompt);
                return (measure(terminal, sinceStart), "");
            });
            Console.WriteLine($"{name,-22}{string.Concat(times.Select(time => $"{time,9:f2}"))}");
        }

        return 0;
    }

    private static PseudoTerminal Start(Contender contender, Sandbox sandbox) => new(new Launch(contender.Command[1..])
    {
        Program = contender.Command[0],
        Sandbox = sandbox,
        Environment =
        {
            ["PS1"] = Prompt,
            ["PATH"] = sandbox.PathOf("bin") + ":/usr/bin:/bin",
            ["HISTFILE"] = sandbox.PathOf("history"),
            ["HISTSIZE"] = $"{HistorySize}",
        },
    });

    /// <summary>The times of Tab after <c>git checkout</c>, on two command lines in a row.</summary>
    private static double[] Branches(PseudoTerminal terminal) =>
    [
        .. new[] { ForBash, "\u0015" }.Select(before =>
        {
            Time(terminal, before + "\rgit checkout ", "checkout ");
            return Time(terminal, "\t", "topic");
        }),
    ];

    /// <summary>The time from each key to its appearance, in order of size.</summary>
    private static double[] Keystrokes(PseudoTerminal terminal) =>
        [.. Typed.Select(key => Time(terminal, $"{key}", $"{key}")).Order()];

    private static double Time(PseudoTerminal terminal, string keys, string answer)
    {
        int start = terminal.RawOutput.Length;
        var clock = Stopwatch.StartNew();
        terminal.Send(keys);
        Await(terminal, start, answer);
        return clock.Elapsed.TotalMilliseconds;
    }

    private static void Await(PseudoTerminal terminal, int start, string text)
    {
        byte[] wanted = Bytes.Encode(text);
        terminal.WaitUntil(text, () => terminal.RawOutput[start..].IndexOf(wanted) >= 0);
    }
}
