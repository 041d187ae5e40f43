using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Posh.EndToEnd.Tests.Measuring;

/// <summary>A busy machine can only lengthen a time, so these check lower bounds, and that the sum is no more than really passed.</summary>
public sealed class ProfileTests : IDisposable
{
    private const int Nap = 200_000;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void The_table_counts_lines_functions_files_and_processes()
    {
        sandbox.Write("lib", "inner() {\n  sleep 0.1\n}");
        const string Script = ". ./lib\nouter() { inner; inner; }\nfor n in 1 2; do\n  outer\ndone\nenv true | env true\necho done";
        string table = Profile("-", Script).Error;

        string[] rows = [.. Regex.Replace(table, @"[\d.]+ ms| {2,}", " ").Split('\n').Select(row => Regex.Replace(row.Trim(), " +", " "))];
        rows[0].Should().Be("time calls line");
        rows[1..8].Should().BeEquivalentTo(
            "4 ./lib:2 sleep 0.1", "1 script:1 . ./lib", "2 script:2 outer() { inner; inner; }", "1 script:3 for n in 1 2; do",
            "2 script:4 outer", "1 script:6 env true | env true", "1 script:7 echo done");
        rows[8..].Should().Equal(
            "", "own total calls function", "2 outer script:2", "4 inner ./lib:1", "", "own total calls dot file", "1 ./lib", "",
            "in all, 6 processes started", "");
        Times(table, @"\S+:\d+ ").Should().BeInDescendingOrder();
        Times(table, "./lib:2").Single().Should().BeGreaterThanOrEqualTo(400);
        Times(table, "outer").Single().Should().BeGreaterThanOrEqualTo(400);
    }

    [Theory]
    [InlineData("f() {\nsleep 0.2\n}\ng() { f; }\ng", "script;g;f;script:2 sleep 0.2")]
    [InlineData("f() {\nsleep 0.2\n}\nx=$(f)", "script;f;script:2 sleep 0.2")]
    [InlineData("f() {\nsleep 0.2\n}\nx=$( (f) | cat)", "script;f;script:2 sleep 0.2")]
    [InlineData("(\nsleep 0.2\n:\n)", "script;script:2 sleep 0.2")]
    [InlineData("(\n:\nsleep 0.2\n)", "script;script:3 sleep 0.2")]
    [InlineData("sleep 0.2 $(echo 0)\n:", "script;script:1 sleep 0.2 $(echo 0)")]
    [InlineData("sleep 0.2 |\ncat", "script;script:1 sleep 0.2 |")]
    [InlineData("x=':\n:\nsleep 0.2'\neval \"$x\"", "script;script:4 eval \"$x\"")]
    [InlineData("trap 'sleep 0.2' EXIT\n:", "script;script:1 trap 'sleep 0.2' EXIT")]
    [InlineData("echo 'sleep 0.2' >lib\n. ./lib", "script;./lib;./lib:1 sleep 0.2")]
    [InlineData("f() { sleep 0.2; :; }\nf & wait", "script;script:2 f & wait")]
    [InlineData("f() {\n[ $1 = 0 ] && sleep 0.2 || f $(($1 - 1))\n}\nf 50", "script;f;script:2 [ $1 = 0 ] && sleep 0.2 || f $(($1 - 1))")]
    [InlineData("a() { [ $1 ] && sleep 0.2 || b; }\nb() { a 1; }\na", "script;a;b;a;script:1 a() { [ $1 ] && sleep 0.2 || b, }")]
    [InlineData("f() { sleep 0.2; :; }\nf | f | f", "script;f;script:1 f() { sleep 0.2, :, }")]
    public void Time_goes_once_to_the_line_that_waits(string script, string stack)
    {
        foreach (bool forceFork in (bool[])[false, true])
        {
            var clock = Stopwatch.StartNew();
            Profile("stacks", script, forceFork);
            double elapsed = clock.Elapsed.TotalMicroseconds;
            Dictionary<string, long> stacks = Stacks();

            // Where several run at once, their start-up takes a share of the width too.
            stacks.Should().ContainKey(stack).WhoseValue.Should().BeGreaterThan(Nap * 3 / 4);
            stacks.Values.Sum().Should().BeInRange(Nap * 99 / 100, (long)elapsed);
        }
    }

    [Fact]
    public void The_last_program_of_a_command_string_is_timed()
    {
        Shell.Run(new Launch("--profile=stacks", "-c", "sleep 0.2") { Sandbox = sandbox });
        Stacks()["csh-posix;-c:1 sleep 0.2"].Should().BeGreaterThanOrEqualTo(Nap);
    }

    [Fact]
    public void A_slow_login_is_explained()
    {
        string profile = sandbox.Write("~/.profile", ":\nsleep 0.2\n");
        string table = Shell.Run(new Launch("--profile", "-", "-lic", ":") { Sandbox = sandbox }).Error;
        Times(table, $"{profile}:2 +sleep 0.2").Single().Should().BeGreaterThanOrEqualTo(200);
    }

    [Fact]
    public void An_interactive_shell_reports_when_it_is_left()
    {
        using var terminal = new PseudoTerminal(new Launch("--profile", "-", "-i"));
        terminal.SendLine("for n in 1 2 3; do env true; done");
        terminal.SendLine("exit 3");
        terminal.WaitForMatch(@" 3  csh-posix:1  for n in");
        terminal.WaitFor("3 processes started");
        terminal.WaitForExit().Status.Should().Be(3);
    }

    [Fact]
    public void The_flame_graph_is_a_picture_in_which_text_stays_text()
    {
        Profile("graph.svg", "f() {\nsleep 0.2 # </title><script>&amp; ]]> \u0001\uDCFF\uFFFF\n}\nf");
        XElement picture = XDocument.Load(sandbox.PathOf("graph.svg")).Root!;
        XNamespace svg = "http://www.w3.org/2000/svg";
        (double X, double Y, double Width) Box(string title) => picture.Elements(svg + "g")
            .Where(box => box.Element(svg + "title")!.Value.StartsWith(title, StringComparison.Ordinal))
            .Select(box => box.Element(svg + "rect")!)
            .Select(rect => ((double)rect.Attribute("x")!, (double)rect.Attribute("y")!, (double)rect.Attribute("width")!)).Single();

        picture.Descendants(svg + "script").Should().BeEmpty();
        var (whole, function, line) =
            (Box("script\n"), Box("f, defined at script:1\n"), Box("script:2 sleep 0.2 # </title><script>&amp; ]]> \\x01\uFFFD\uFFFD\n"));
        new[] { whole.Y, function.Y, line.Y }.Should().BeInAscendingOrder().And.OnlyHaveUniqueItems();
        line.Width.Should().BeInRange(1, function.Width);
        (function.X + function.Width).Should().BeLessThanOrEqualTo(whole.X + whole.Width + 0.02);
    }

    private static IEnumerable<double> Times(string table, string name) =>
        Regex.Matches(table, $@"([\d.]+) ms +\d+  {name}")
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    private Result Profile(string report, string script, bool forceFork = false)
    {
        sandbox.Write("script", script);
        Result result = Shell.Run(new Launch("--profile", report, "script") { Sandbox = sandbox, ForceFork = forceFork });
        result.Status.Should().Be(0, result.Error);
        return result;
    }

    private Dictionary<string, long> Stacks() => sandbox.Read("stacks").Split('\n')[..^1]
        .ToDictionary(
            line => line[..line.LastIndexOf(' ')],
            line => long.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));
}
