using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Posh.EndToEnd.Tests.Manual;

/// <summary>Keeps the manual true to the shell, and the man page true to the manual.</summary>
public sealed partial class ManualTests
{
    private static readonly string Invocation = Read("docs/invocation.md"), Builtins = Read("docs/builtins.md");

    public static TheoryData<string> Examples =>
    [
        .. Example().Matches(Invocation + Builtins + Read("docs/extensions.md") + Read("docs/checking.md"))
            .Select(match => match.Groups[1].Value),
    ];

    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    [Fact]
    public void The_man_page_is_made_from_the_reference()
    {
        string page = ManPage.From(Invocation, Builtins);
        if (Environment.GetEnvironmentVariable("UPDATE_MAN_PAGE") == "1")
        {
            File.WriteAllText(Repository.PathOf("docs/csh-posix.1"), page);
        }

        Read("docs/csh-posix.1").Split('\n')
            .Should().Equal(page.Split('\n'), "it is written by: UPDATE_MAN_PAGE=1 dotnet test --filter The_man_page");
    }

    /// <summary>In a block marked "console", lines that start with "$ " or "> " are the script, and the others its output.</summary>
    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_prints_what_the_manual_shows(string example)
    {
        ILookup<bool, string> lines = example.Split('\n')[..^1].ToLookup(line => line is ['$' or '>', ' ', ..]);
        string script = string.Concat(lines[true].Select(line => line[2..] + '\n'));
        string path = $"{Path.GetDirectoryName(Shell.Path)}:/usr/bin:/bin";
        Shell.Run(new Launch("-c", "exec 2>&1; " + script) { Environment = { ["PATH"] = path }, Unprivileged = true })
            .Output.Should().Be(string.Concat(lines[false].Select(line => line + '\n')));
    }

    [Fact]
    public void Each_section_of_the_built_ins_names_one_and_starts_with_its_synopsis()
    {
        foreach (string[] section in Builtins.Split("\n## ").Skip(1).Select(text => text.Split('\n')))
        {
            Shell.Run("-c", "command -V \"$0\"", section[0]).Output.Should().Contain("built");
            section[2..4].Should().SatisfyRespectively(
                fence => fence.Should().StartWith("```"),
                line => line.Should().StartWith(section[0]));
        }
    }

    [Fact]
    public void Each_built_in_has_a_section() =>
        Shell.Run("-c", "compgen -b").Output.Split('\n')[..^1]
            .Should().BeEquivalentTo(Builtins.Split("\n## ").Skip(1).Select(section => section.Split('\n')[0]));

    [Fact]
    public void Each_option_is_in_the_reference()
    {
        string[] options = [.. Shell.Run("-c", "set +o").Output.Split('\n')[..^1].Select(line => $"`{line.Split(' ')[^1]}`")];
        Invocation.Should().ContainAll(options);
    }

    [Fact]
    public void The_shell_reports_the_version_that_it_is_packed_as()
    {
        string version = XDocument.Parse(Read("Directory.Build.props")).Descendants("Version").Single().Value;
        Shell.Run("--version").Output.Should().Be(version + '\n');
        Shell.Run("-c", "echo $POSH_VERSION").Output.Should().Be(version + '\n');
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file(string page)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(page))!;
        Link().Matches(Read(page)).Select(link => link.Groups[1].Value).Where(file => !Path.Exists(Path.Combine(folder, file)))
            .Should().BeEmpty();
    }

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    [GeneratedRegex("^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)")]
    private static partial Regex Link();
}
