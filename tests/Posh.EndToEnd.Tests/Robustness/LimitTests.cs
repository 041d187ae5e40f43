namespace Posh.EndToEnd.Tests.Robustness;

/// <summary>What is too deep or too large ends in a short message. What is merely long just runs. All of it has 1 GiB at most.</summary>
public sealed class LimitTests
{
    private const int Million = 1_000_000;

    private static readonly string[] SmallStack = ["prlimit", $"--stack={128 * 1024}"];

    /// <summary>What comes before everything, what opens and closes a level, and what is innermost and last.</summary>
    public static TheoryData<string, string, string, string, string> Nests => new()
    {
        { "", "( ", ":", " )", "" },
        { "", "{ ", ":;", " }", "" },
        { "", "if ", ":", "; then :; fi", "" },
        { "", "while ", ":", "; do :; done", "" },
        { "", "for x in a; do ", ":", "; done", "" },
        { "", "case a in a) ", ":", " ;; esac", "" },
        { "", "f() ", "{ :; }", "", "" },
        { "f() { ", "{ ", ":;", " }", " }" },
        { "", "! ", ":", "", "" },
        { "", "time ", ":", "", "" },
        { "echo ", "$(", ":", ")", "" },
        { "echo ", "\"$(", ":", ")\"", "" },
        { "echo ", "${x:-", "a", "}", "" },
        { "echo ", "${x#", "a", "}", "" },
        { "echo ", "$((", "1", "))", "" },
        { "echo ", "$(( ", "1", " ) )", "" },
        { "echo ", "${a[", "0", "]}", "" },
        { "echo $((", "(", "1", ")", "))" },
        { "echo $((", "-", "1", "", "))" },
        { "echo $((", "x=", "1", "", "))" },
        { "echo $((", "1?1:", "1", "", "))" },
        { "echo $((", "a[", "0", "]", "))" },
        { "[[ ", "( ", "a", " )", " ]]" },
        { "[[ ", "! ", "a", "", " ]]" },
        { "test ", "'(' ", "a", " ')'", "" },
        { "", "command ", ":", "", "" },
        { "set -o braceexpand\necho ", "{a,", "b", "}", "" },
    };

    public static TheoryData<string> EndlessRecursions =>
    [
        "f() { f; }; f",
        "f() { f; :; } >/dev/null; f",
        "f() { x=$(f) || exit; }; f",
        "f() { (f) || exit; }; f",
        "e='eval \"$e\"; :'; eval \"$e\"",
        "echo '. ./self' >self; . ./self",
        "alias a='eval a'\na",
        "trap 'kill -s USR1 $$' USR1; kill -s USR1 $$",
        "n=0; while [ $((n += 1)) -le 20000 ]; do alias a$n=a$((n + 1)); done\na1",
    ];

    [Theory]
    [MemberData(nameof(Nests))]
    public void A_million_levels_get_a_message(string before, string opener, string innermost, string closer, string after)
    {
        string script = before + Repeat(opener, Million) + innermost + Repeat(closer, Million) + after;
        ShouldBeRefused(RunFile(script, []), "nested");
        ShouldBeRefused(RunFile(script, SmallStack), "nested");
    }

    [Theory]
    [MemberData(nameof(EndlessRecursions))]
    public void Endless_recursion_gets_a_message(string script)
    {
        // A recursion that keeps a descriptor at each level can run out of those first.
        ShouldBeRefused(RunFile(script, []), "nested|Too many open files");
        ShouldBeRefused(RunFile(script, SmallStack), "nested");
        ShouldBeRefused(RunFile($"ulimit -s 200\n{script}", []), "nested");
    }

    [Theory]
    [InlineData(": {1..99999999999}", "more than 10000000 words")]
    [InlineData(": {1..9999}{1..9999}", "more than 10000000 words")]
    [InlineData("s=$(printf %100000s); : ${s//?/$s}", "longer than 2 GiB")]
    [InlineData("a[2 ** 63 - 1]=x; a+=(y)", "no subscript is higher")]
    [InlineData("a=a; : $((a))", "more than 1000 deep")]
    [InlineData("p=$(printf '@(%.0s' {1..9999})$(printf ')%.0s' {1..9999}); [[ a == $p ]]", "nested more than 100 deep")]
    [InlineData("r=$(printf '(%.0s' {1..9999}); [[ a =~ $r ]]", "nested more than 200 deep")]
    [InlineData("r='(a?){32000}'; [[ a =~ $r ]]", "over 20000 items")]
    public void What_is_huge_gets_a_message(string script, string cause) =>
        ShouldBeRefused(RunFile($"set -o bashisms\n{script}", []), cause);

    [RootFact]
    public void The_limits_hold_without_proc() => ShouldBeRefused(
        RunFile(
            "echo 'exit 0' >plain; chmod +x plain; ./plain && f() { f; :; } && f",
            ["unshare", "--mount", "sh", "-c", "mount -t tmpfs none /proc && exec \"$@\"", "sh", .. SmallStack],
            asRoot: true),
        "nested");

    [Fact]
    public void An_interactive_shell_survives_endless_recursion() =>
        Shell.Run(new Launch("-i") { Input = "f() { local x=1; f; }\nf\necho \"$? ${x-unset}\"\n" }).Output.Should().Be("2 unset\n");

    [Theory]
    [InlineData("f() { if [ $1 -gt 0 ]; then f $(($1 - 1)); n=$((n + 1)); fi; }; f 1000; echo $n")]
    [InlineData("f() { if [ $1 -gt 0 ]; then echo $(($(f $(($1 - 1))) + 1)); else echo 0; fi; }; f 1000")]
    [InlineData("f() { case $1 in 0) ;; *) eval \"f $(($1 - 1))\"; n=$((n + 1)) ;; esac; }; f 1000; echo $n")]
    public void Recursion_a_thousand_deep_works(string script) => RunFile(script, []).Should().Be(new Result(0, "1000\n"));

    [Theory]
    [InlineData("", ": && ", 200_000, "echo done")]
    [InlineData("", ":; ", 200_000, "echo done")]
    [InlineData("if false; then :; ", "elif false; then :; ", 50_000, "else echo done; fi")]
    [InlineData("case z in ", "a) ;; ", 50_000, "z) echo done; esac")]
    [InlineData("[ $((0", " + 1", 100_000, ")) = 100000 ] && echo done")]
    [InlineData("[[ a", " && a", 100_000, " ]] && echo done")]
    [InlineData("[ a", " -a a", 100_000, " ] && echo done")]
    [InlineData("echo done", " | { read -r x; echo $x; }", 2_000, "")]
    public void Long_is_not_deep(string before, string item, int count, string after) =>
        RunFile(before + Repeat(item, count) + after, SmallStack).Should().Be(new Result(0, "done\n"));

    [Theory]
    [InlineData("x=0123456789; while :; do x=$x$x; done")]
    [InlineData("x=$(yes)")]
    [InlineData("set -- a; while :; do set -- \"$@\" \"$@\"; done")]
    [InlineData("printf %2000000000s")]
    [InlineData("x=$(printf %01000d 0); n=0; while :; do eval \"v$((n += 1))=\\$n\\$x\"; done")]
    public void Running_out_of_memory_is_a_message(string script)
    {
        ShouldBeRefused(RunFile(script, ["prlimit", $"--as={256 << 20}"]), "out of memory");
        ShouldBeRefused(Shell.Run("-c", $"ulimit -v 100000; {script}"), "out of memory");
    }

    [Fact]
    public void A_limit_on_address_space_reaches_programs_and_leaves_the_shell_working() =>
        Shell.Run("-c", "ulimit -v 50000; f() { [ $1 = 0 ] || f $(($1 - 1)); }; f 1000; ulimit -v; sh -c 'ulimit -v' $(seq 50000); exec sh -c 'ulimit -Hv'")
            .Should().Be(new Result(0, "50000\n50000\n50000\n"));

    [Fact]
    public void The_quotient_that_overflows_wraps_around() =>
        Shell.Run("-c", "m=$((-9223372036854775807 - 1)); echo $((m / -1)) $((m % -1)) $(($m / -1))")
            .Should().Be(new Result(0, "-9223372036854775808 0 -9223372036854775808\n"));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static Result RunFile(string script, string[] through, bool asRoot = false)
    {
        using var sandbox = new Sandbox();
        string[] caps = ["prlimit", $"--as={1 << 30}", "--nproc=8192"];
        return Shell.Run(new Launch(sandbox.Write("../script", script))
        {
            Sandbox = sandbox,
            Through = [.. caps, .. through],
            Unprivileged = !asRoot,
        });
    }

    private static void ShouldBeRefused(Result result, string cause)
    {
        result.Status.Should().BeInRange(1, 127, "of {0}", result.Error);
        result.Error.Should().MatchRegex(cause).And.Subject.Length.Should().BeLessThan(400);
    }
}
