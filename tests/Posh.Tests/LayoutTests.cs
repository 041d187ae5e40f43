using System.Reflection;
using System.Text.RegularExpressions;
using Posh.EndToEnd.Tests.Harness;
using Posh.State;
using Posh.State.Undo;

namespace Posh.Tests;

/// <summary>The rules of docs/architecture.md that the compiler cannot check.</summary>
public sealed class LayoutTests
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static TheoryData<string> StateFields => [.. typeof(ShellEnvironment).GetFields(Any).Select(member => member.Name)];

    [Theory]
    [MemberData(nameof(StateFields))]
    public void Every_part_of_the_state_is_undone_or_needs_a_process(string name)
    {
        FieldInfo field = typeof(ShellEnvironment).GetField(name, Any)!;
        MemberInfo declared = name.StartsWith('<') ? typeof(ShellEnvironment).GetProperty(name[1..name.IndexOf('>')], Any)! : field;
        Isolation? isolation = declared.GetCustomAttribute<InSubshellAttribute>()?.Isolation;
        isolation.Should().NotBeNull("{0} must say what a subshell does to it", declared.Name);

        var shell = new ShellEnvironment("sh");
        shell.Subshells.Parts.Contains(field.GetValue(shell)).Should().Be(isolation == Isolation.Undone);
    }

    [Theory]
    [InlineData("Posh.State")]
    [InlineData("Posh.Runtime")]
    public void No_folders_use_each_other(string project)
    {
        Dictionary<string, string[]> uses = new DirectoryInfo(Repository.PathOf($"src/{project}")).GetDirectories()
            .Where(folder => folder.Name is not ("bin" or "obj"))
            .ToDictionary(folder => folder.Name, folder => folder.GetFiles("*.cs")
                .SelectMany(file => Regex.Matches(File.ReadAllText(file.FullName), $@"using {project}\.(\w+);"))
                .Select(match => match.Groups[1].Value)
                .ToArray());
        uses.Values.Should().Contain(used => used.Length > 0);
        while (uses.Keys.FirstOrDefault(folder => !uses[folder].Any(uses.ContainsKey)) is { } lowest)
        {
            uses.Remove(lowest);
        }

        uses.Keys.Should().BeEmpty();
    }
}
