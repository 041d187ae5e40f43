using static Posh.EndToEnd.Tests.Interactive.Dialogue;

namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>What happens at the prompt: errors, signals, the prompt strings and mail.</summary>
public sealed class PromptTests : IDisposable
{
    private readonly Dialogue shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_terminal_makes_the_shell_interactive_with_job_control() =>
        shell.Run("echo $-").Should().Contain("i").And.Contain("m");

    [Theory]
    [InlineData("\"$SH\" 2>/dev/null")]
    [InlineData("cat | \"$SH\"")]
    public void Both_input_and_standard_error_must_be_terminals(string line)
    {
        shell.Enter(line);
        shell.Enter("case $- in *i*) echo interactive ;; *) echo plain; esac");
        shell.Press(CtrlD).Should().Be("plain\n");
    }

    [Theory]
    [InlineData("fi")]
    [InlineData("echo ${u?}")]
    [InlineData("echo $((1 / 0))")]
    [InlineData("readonly r; r=1")]
    [InlineData(": <missing")]
    [InlineData("set -Z")]
    [InlineData(". ./missing")]
    [InlineData("exec ./missing")]
    [InlineData("f() { local v=in; : ${u?}; }; f >file")]
    public void An_error_returns_to_the_prompt(string line)
    {
        shell.Run(line).Should().NotBeEmpty();
        shell.Run("echo $(($? > 0)) $# ${v-unset}").Should().Be("1 0 unset\n");
    }

    [Theory]
    [InlineData(Signals.Terminate)]
    [InlineData(Signals.Quit)]
    public void Signals_that_end_a_script_are_ignored(int signal)
    {
        shell.Terminal.Signal(signal);
        shell.Run("echo here").Should().Be("here\n");
    }

    [Fact]
    public void Commands_get_default_actions_for_what_the_shell_ignores() =>
        shell.Run("grep -hE '^Sig(Ign|Blk)' /proc/self/status").Should().Be("SigBlk:\t0000000000000000\nSigIgn:\t0000000000000000\n");

    [Fact]
    public void Ctrl_C_discards_an_unfinished_command()
    {
        shell.Enter("if true; then echo no");
        shell.Terminal.WaitFor("> ");
        shell.Press(CtrlC);
        shell.Run("echo $?").Should().Be("130\n");
    }

    [Fact]
    public void A_trap_on_INT_runs_at_the_prompt()
    {
        shell.Run("trap 'echo cau\"\"ght' INT");
        shell.Press(CtrlC).Should().Contain("caught");
    }

    [Fact]
    public void A_trap_runs_no_later_than_the_next_command()
    {
        shell.Run("trap 'v=caught' USR1");
        shell.Terminal.Signal(Signals.User1);
        shell.Run(":; echo $v").Should().Be("caught\n");
    }

    [Fact]
    public void PS1_is_expanded_each_time_and_keeps_the_status()
    {
        shell.Run("PS1='$v $(echo sub; exit 9) $((n += 1)) !! '$PS1 v=a").Should().Be("a sub 1 ! ");
        shell.Run("v=b; (exit 3)").Should().Be("b sub 2 ! ");
        shell.Run("echo $?").Should().StartWith("3\n");
    }

    [Fact]
    public void An_exclamation_mark_in_PS1_is_the_number_of_the_next_command()
    {
        shell.Run("PS1='! '$PS1").Should().Be("2 ");
        shell.Run("true").Should().Be("3 ");
    }

    [Fact]
    public void A_broken_PS1_still_leaves_a_prompt()
    {
        shell.Enter("PS1='$(( <ready>'");
        shell.Terminal.SendLine("PS1=; echo sti''ll here");
        shell.Terminal.WaitFor("still here").Should().NotBeEmpty();
    }

    [Theory]
    [InlineData("echo 'a", "b'", "a\nb\n")]
    [InlineData("echo a |", "cat", "a\n")]
    [InlineData("echo a\\", "b", "ab\n")]
    [InlineData("cat <<E", "E", "")]
    public void PS2_asks_for_the_rest_of_a_command(string first, string second, string output)
    {
        shell.Run("PS2='<$v>' v=more");
        shell.Enter(first);
        shell.Terminal.WaitFor("<more>").Should().BeEmpty();
        shell.Run(second).Should().Be(output);
    }

    [Fact]
    public void PS2_asks_for_the_rest_of_a_line_that_read_takes()
    {
        shell.Start("PS2='<more>'; echo process $$.; read v; echo $v");
        shell.Enter("a\\");
        shell.Terminal.WaitFor("<more>");
        shell.Run("b").Should().Be("ab\n");
    }

    [Fact]
    public void Mail_is_announced_when_the_file_appears_or_changes()
    {
        shell.Run("MAIL=$PWD/box MAILCHECK=0").Should().BeEmpty();
        shell.Run("echo letter >box").Should().ContainEquivalentOf("mail");
        shell.Run(":").Should().BeEmpty();
        shell.Run("touch -d 2099-01-01 box").Should().ContainEquivalentOf("mail");
    }

    [Fact]
    public void MAILPATH_takes_precedence_and_has_its_own_messages()
    {
        shell.Run(@"v=two MAIL=box MAILPATH='one%first:t\%o%second $v' MAILCHECK=0");
        shell.Run("echo letter | tee box one >t%o").Should().Be("first\nsecond two\n");
    }

    [Fact]
    public void MAILCHECK_sets_the_interval()
    {
        shell.Run("MAIL=box MAILCHECK=100000");
        shell.Run("echo letter >box").Should().BeEmpty();
    }
}
