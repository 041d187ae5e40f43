using Posh.Differential.Comparing;
using Posh.Differential.Scripts;

namespace Posh.EndToEnd.Tests.Properties;

/// <summary>A short run of the script generator. It leaves out the peers, whose versions vary from one machine to another.</summary>
public sealed class GeneratedScriptTests
{
    [Fact]
    public void Results_do_not_depend_on_whether_subshells_fork()
    {
        Fragment[] scripts = [.. Enumerable.Range(0, 100).Select(ScriptGenerator.Generate)];
        Result[] results = Runner.ForkFree.Run(scripts);
        results.Count(result => result is { Status: 0, Output.Length: > 0 }).Should().BeGreaterThan(scripts.Length / 2);
        results.Should().NotContain(result => result.Error.Contains("internal error"));

        Runner.Forking.Run(scripts).Index()
            .Where(forking => forking.Item != results[forking.Index])
            .Where(forking => Comparison.IsSteady(scripts[forking.Index], Verdict.DiffersWhenForking))
            .Select(forking => forking.Index)
            .Should().BeEmpty("these are the seeds of the scripts that differ");
    }
}
