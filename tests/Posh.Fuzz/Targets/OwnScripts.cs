using System.Text.RegularExpressions;
using Posh.EndToEnd.Tests.Harness;

namespace Posh.Fuzz.Targets;

/// <summary>The project's case files and workloads, as a source of seeds.</summary>
internal static class OwnScripts
{
    public static IEnumerable<string> All() =>
        Read("tests/Posh.EndToEnd.Tests/Cases", "*.cases").SelectMany(CaseFile.Parse).Select(@case => @case.Script)
            .Concat(Read("tests/Posh.Benchmark/Workloads", "*.sh"));

    /// <summary>What the first group of the expression matches in them.</summary>
    public static IEnumerable<string> Extract(string expression) =>
        All().SelectMany(script => Regex.Matches(script, expression)).Select(match => match.Groups[1].Value);

    private static IEnumerable<string> Read(string folder, string pattern) =>
        Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories).Order().Select(File.ReadAllText);
}
