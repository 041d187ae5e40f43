namespace Posh.EndToEnd.Tests.Editing;

public class HelpTests
{
    [Fact]
    public void Help_lists_each_built_in_with_a_summary()
    {
        string[] sections = [.. File.ReadLines(Repository.PathOf("docs/builtins.md"))
            .Where(line => line.StartsWith("## ", StringComparison.Ordinal))];
        string[] lines = Shell.Run("-c", "help").Output.Split("\n\n")[0].Replace("\n         ", "").Split('\n');
        lines.Select(line => "## " + line.Split(' ')[0]).Should().BeEquivalentTo(sections);
        lines.Should().AllSatisfy(line => line.Should().MatchRegex(@"^\S+ +[A-Z].{8,}\.$"));
    }

    [Fact]
    public void Help_for_a_name_is_its_section_without_markup() =>
        Shell.Run("-c", "help fc").Output.Should().StartWith("    fc [-r] [-e editor]")
            .And.MatchRegex("\n    -l +Lists the commands.\n")
            .And.NotContain("`");

    [Fact]
    public void Every_section_can_be_shown() =>
        Shell.Run("-c", "set -f; help $(help | sed -n '/^$/q; s/ .*//p')").Should()
            .Match<Result>(result => result.Error == "" && result.Output.Contains("wait [") && !result.Output.Contains("]("));

    [Fact]
    public void Help_for_a_program_points_to_its_manual() =>
        Shell.Run("-c", "help ls").Should().Match<Result>(result => result.Status == 1 && result.Error.Contains("man ls"));
}
