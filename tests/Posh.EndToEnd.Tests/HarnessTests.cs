namespace Posh.EndToEnd.Tests;

/// <summary>What every other test takes for granted.</summary>
public sealed class HarnessTests
{
    [Fact]
    public void Any_byte_reaches_the_shell_and_comes_back() =>
        Shell.Run(new Launch("-c", "printf %s \"$0\"; cat >&2; exit 3", "é\uDCFF") { Input = "\0\uDC80" })
            .Should().Be(new Result(3, "é\uDCFF", "\0\uDC80"));

    [Fact]
    public void The_shell_inherits_no_signal_state_from_the_test_host() =>
        Shell.Run("-c", "exec grep -E '^Sig(Ign|Blk)' /proc/self/status").Output
            .Should().Be("SigBlk:\t0000000000000000\nSigIgn:\t0000000000000000\n");

    [Fact]
    public void An_unprivileged_shell_is_not_root() =>
        Shell.Run(new Launch("-c", "id -u >file; cat file >/dev/stdout") { Unprivileged = true }).Output.Should().MatchRegex("^[1-9]");

    [Fact]
    public void A_run_that_never_ends_fails() =>
        FluentActions.Invoking(() => Shell.Run(new Launch("-c", "sleep 1000") { TimeLimit = TimeSpan.FromMilliseconds(100) }))
            .Should().Throw<TimeoutException>();

    [Fact]
    public void The_pseudo_terminal_is_the_controlling_terminal()
    {
        using var terminal = new PseudoTerminal(new Launch("-c", "stty -echo; echo $0; read x; stty size </dev/tty") { Name = "name" });
        terminal.WaitFor("name\r\n");
        terminal.Modes.Should().Match<TerminalModes>(modes => modes.IsCanonical && !modes.Echoes);
        terminal.ForegroundGroup.Should().Be(terminal.ProcessId);
        terminal.Resize(100, 30);
        terminal.SendLine("");
        terminal.WaitFor("\r\n").Should().Be("30 100");
        terminal.WaitForExit().Status.Should().Be(0);
    }

    [Fact]
    public void Case_files_have_three_forms_of_output() =>
        CaseFile.Parse("# Note\n#### a\nx\n## status: 1\n## stdout:\ny\n## end\n\n#### b\n## status: nonzero\n"
            + "#### c\n## status: 0\n## stdout-json: \"\\udcff\\n\"\n")
            .Should().Equal(new Case("a", "x\n", 1, "y\n"), new Case("b", "", null, null), new Case("c", "", 0, "\uDCFF\n"));
}
