using Posh.Differential.Scripts;

namespace Posh.Differential.Comparing;

public enum Verdict
{
    /// <summary>Both kinds of subshell give the output and status that dash does.</summary>
    SameAsDash,

    /// <summary>They give what bash does, and dash differs.</summary>
    SameAsBash,

    /// <summary>They agree with each other, and no two of the three shells do.</summary>
    PeersDisagree,

    /// <summary>A difference did not come again: the script has a race in it.</summary>
    Unsteady,

    /// <summary>dash and bash agree on something else.</summary>
    DiffersFromPeers,

    /// <summary>Output, messages or status depend on whether subshells fork.</summary>
    DiffersWhenForking,
}

/// <summary>Runs scripts in each shell and judges the results.</summary>
public static class Comparison
{
    private const int Repeats = 3, Batch = 12;

    public static bool IsDifference(this Verdict verdict) => verdict >= Verdict.DiffersFromPeers;

    /// <param name="only">The one kind of difference to look for, which saves running some of the shells.</param>
    public static Verdict[] Judge(IReadOnlyList<Fragment> scripts, Verdict? only = null)
    {
        Result[] own = Runner.ForkFree.Run(scripts);
        Result[] forking = only == Verdict.DiffersFromPeers ? own : Runner.Forking.Run(scripts);
        Result[] dash = only == Verdict.DiffersWhenForking ? own : Runner.Dash.Run(scripts);

        // Where dash agrees with us, bash cannot change the verdict.
        var bash = new Queue<Result>(Runner.Bash.Run([.. scripts.Where((_, index) => !LookAlike(own[index], dash[index]))]));
        return
        [
            .. own.Select((result, index) =>
                Judge(result, forking[index], dash[index], LookAlike(result, dash[index]) ? null : bash.Dequeue())),
        ];
    }

    public static bool IsSteady(Fragment script, Verdict verdict) =>
        Array.TrueForAll(Judge([.. Enumerable.Repeat(script, Repeats)], verdict), again => again == verdict);

    /// <summary>Simplifies a script for as long as it keeps its verdict.</summary>
    public static Fragment Shrink(Fragment script, Verdict verdict)
    {
        HashSet<string> tried = [];
        while (true)
        {
            int length = script.ToString().Length;
            Fragment? smaller = script.Simplifications()
                .Where(candidate => candidate.ToString().Length < length)
                .OrderBy(candidate => candidate.ToString().Length)
                .Where(candidate => tried.Add(candidate.ToString()))
                .Chunk(Batch)
                .SelectMany(batch => batch.Zip(Judge(batch, verdict)).Where(pair => pair.Second == verdict).Select(pair => pair.First))
                .FirstOrDefault();
            if (smaller is null)
            {
                return script;
            }

            script = smaller;
        }
    }

    private static Verdict Judge(Result own, Result forking, Result dash, Result? bash) =>
        own != forking ? Verdict.DiffersWhenForking
        : bash is null ? Verdict.SameAsDash
        : LookAlike(own, bash) ? Verdict.SameAsBash
        : LookAlike(dash, bash) ? Verdict.DiffersFromPeers
        : Verdict.PeersDisagree;

    /// <summary>Each shell words its messages in its own way.</summary>
    private static bool LookAlike(Result one, Result other) => (one.Status, one.Output) == (other.Status, other.Output);
}
