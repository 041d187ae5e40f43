using static Posh.EndToEnd.Tests.Interactive.Dialogue;

namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>Who has the terminal, and what its keys do to jobs.</summary>
public sealed class JobControlTests : IDisposable
{
    private const string Loop = "while :; do :; done";

    private readonly Dialogue shell = new();

    private PseudoTerminal Terminal => shell.Terminal;

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_foreground_job_gets_the_terminal_and_gives_it_back()
    {
        int job = shell.Start("./announce cat");
        Terminal.ForegroundGroup.Should().Be(job);
        shell.Press(CtrlD);
        Terminal.ForegroundGroup.Should().Be(Terminal.ProcessId);
    }

    [Theory]
    [InlineData("CHECK")]
    [InlineData("true | CHECK")]
    [InlineData("CHECK | cat")]
    [InlineData("(CHECK; :)")]
    public void A_job_has_its_group_and_the_terminal_from_its_first_instruction(string job)
    {
        // Fields 5 and 8 are the process group and the terminal's foreground group.
        string line = job.Replace("CHECK", "cut -d' ' -f5,8 /proc/self/stat", StringComparison.Ordinal);
        shell.Run($"for n in $(seq 30); do {line}; done")
            .Should().MatchRegex(@"^((\d+) \2\n){30}$").And.NotContain($" {Terminal.ProcessId}\n");
    }

    [Theory]
    [InlineData("./announce sleep 1000")]
    [InlineData("./announce sleep 1000 | cat")]
    [InlineData("./announce sleep 1000 | (trap '' INT; cat)")]
    [InlineData("f() { ./announce sleep 1000; }; f")]
    [InlineData("while :; do ./announce sleep 1000; done")]
    [InlineData("v=$(./announce sleep 1000)")]
    [InlineData("echo process $$.; " + Loop)]
    [InlineData("echo process $$.; f() { " + Loop + "; }; f")]
    [InlineData("(echo process $$.; " + Loop + ")")]
    [InlineData("v=$(echo process $$. >&2; " + Loop + ")")]
    public void Ctrl_C_abandons_the_whole_line(string line)
    {
        shell.Start(line + "; echo went' 'on");
        shell.Press(CtrlC).Should().NotContain("went on");
        shell.Run("echo $?").Should().Be("130\n");
    }

    [Theory]
    [InlineData("echo process $$.; read v")]
    [InlineData("sleep 1000 & echo process $$.; wait")]
    [InlineData("mkfifo never; echo process $$.; true <never")]
    public void Ctrl_C_interrupts_a_built_in_that_waits(string line)
    {
        shell.Start(line + "; echo went' 'on");
        shell.Press(CtrlC).Should().NotContain("went on");
        shell.Run("echo $?").Should().Be("130\n");
    }

    [Fact]
    public void The_line_goes_on_if_the_job_handles_Ctrl_C_itself()
    {
        shell.Start("perl -e '$SIG{INT} = sub { exit 3 }; warn \"process $$.\\n\"; sleep 1 while 1'; echo went on $?");
        shell.Press(CtrlC).Should().EndWith("went on 3\n");
    }

    [Theory]
    [InlineData("./announce sleep 1000")]
    [InlineData("sleep 1000 | ./announce sleep 1000")]
    [InlineData("f() { ./announce sleep 1000; }; f")]
    public void Ctrl_backslash_ends_the_job_and_not_the_shell(string line)
    {
        shell.Start("ulimit -c 0; " + line);
        shell.Press(CtrlBackslash).Should().Contain("Quit");
        shell.Run("echo $?").Should().Be("131\n");
    }

    [Theory]
    [InlineData("./announce cat")]
    [InlineData("./announce cat | cat")]
    [InlineData("(./announce cat; :)")]
    [InlineData("f() { ./announce cat; }; f")]
    public void Ctrl_Z_suspends_a_job_and_fg_resumes_it(string line)
    {
        int process = shell.Start(line);
        shell.Press(CtrlZ).Should().MatchRegex(@"\[1\] \+ Stopped.* \(? ?\./announce cat");
        shell.WaitUntilStopped(process);
        shell.Run("echo $?").Should().Be("148\n");

        shell.Enter("fg");
        Terminal.WaitFor("./announce cat");
        shell.WaitUntilSleeping(process);
        Terminal.SendLine("typed");
        Terminal.WaitFor("typed\r\ntyped\r\n");
        shell.Press(CtrlD);
        shell.Run("echo $?; jobs").Should().Be("0\n");
    }

    [Fact]
    public void Ctrl_Z_stops_the_whole_of_a_pipeline_that_has_only_just_begun()
    {
        shell.Start("./announce cat" + string.Concat(Enumerable.Repeat(" | cat", 100)));
        shell.Press(CtrlZ).Should().Contain("Stopped");
    }

    [Fact]
    public void Ctrl_Z_stops_a_script_that_is_starting_a_program()
    {
        int script = shell.Start("""./announce "$SH" -c 'while :; do /bin/true; done'""");
        for (int i = 0; i < 200; i++)
        {
            shell.Press(CtrlZ).Should().Contain("Stopped");
            shell.Enter("fg");
            Terminal.WaitUntil("the script to go on", () => Terminal.ForegroundGroup == script && Dialogue.StateOf(script) != 'T');
        }
    }

    [Fact]
    public void A_pipeline_that_cannot_be_started_whole_leaves_nothing_behind()
    {
        shell.Run("ulimit -Sn 6; cat | cat | cat | cat | cat").Should().Contain("cannot make a pipe");
        shell.Run("ulimit -Sn 64; ps -o comm= --ppid $$").Should().Be("ps\n");
    }

    [Fact]
    public void The_part_of_a_background_pipeline_that_has_started_is_a_job()
    {
        shell.Run("ulimit -Sn 6; sleep 1000 | cat | cat | cat &").Should().Contain("cannot make a pipe");
        shell.Run("jobs").Should().Contain("sleep 1000");
    }

    [Fact]
    public void Ctrl_Z_in_a_loop_discards_the_rest_of_the_line()
    {
        shell.Start("while :; do ./announce sleep 1000; done; echo went' 'on");
        shell.Press(CtrlZ).Should().Contain("Stopped").And.NotContain("went on").And.NotContain("process");
    }

    [Theory]
    [InlineData(CtrlZ)]
    [InlineData(CtrlBackslash)]
    public void The_shell_itself_is_neither_stopped_nor_ended_in_a_loop_of_built_ins(string key)
    {
        shell.Start("echo process $$.; until [ -e go ]; do :; done; echo fini''shed");
        Terminal.Send(key);
        Terminal.WaitFor("^");
        Terminal.Sandbox.Write("go", "");
        shell.WaitForPrompt().Should().EndWith("finished\n");
    }

    [Fact]
    public void Ctrl_Z_does_not_stop_a_command_substitution_that_nothing_could_resume()
    {
        shell.Start("echo \"<$(./announce head -n 1)>\"");
        Terminal.Send(CtrlZ);
        Terminal.WaitFor("^Z");
        shell.Run("typed").Should().Be("<typed>\n");
    }

    [Fact]
    public void Bg_resumes_a_job_and_keeps_the_terminal()
    {
        int job = shell.StartAndSuspend();
        shell.Run("bg").Should().Be("[1] ./announce sleep 1000\n");
        shell.WaitUntilSleeping(job);
        Terminal.ForegroundGroup.Should().Be(Terminal.ProcessId);
        shell.Run("jobs").Should().MatchRegex(@"^\[1\] \+ Running +\./announce sleep 1000\n$");
    }

    [Fact]
    public void Keys_do_not_reach_a_background_job()
    {
        int job = shell.StartInBackground("sleep 1000");
        shell.Press(CtrlC);
        shell.Run($"kill {job}; wait {job}; kill -l $?").Should().EndWith("TERM\n");
    }

    [Fact]
    public void Terminal_modes_are_saved_with_a_stopped_job()
    {
        shell.Start("(stty -echo; ./announce sleep 1000)");
        shell.Press(CtrlZ);
        Terminal.Modes.Echoes.Should().BeTrue();
        shell.Enter("fg");
        Terminal.WaitUntil("the job's modes", () => !Terminal.Modes.Echoes);
    }

    [Fact]
    public void Terminal_modes_are_restored_after_a_job_that_a_signal_killed()
    {
        TerminalModes before = Terminal.Modes;
        shell.Run("sh -c 'stty raw -echo; kill -s KILL $$'").Should().Contain("Killed");
        Terminal.Modes.Should().Be(before);
    }

    [Theory]
    [InlineData("set -o emacs")]
    [InlineData("set +o emacs")]
    public void A_terminal_that_a_job_left_non_blocking_blocks_again(string editing)
    {
        shell.Run(editing);
        shell.Run("perl -MFcntl -e 'fcntl STDIN, F_SETFL, O_NONBLOCK'");
        shell.Run("perl -MFcntl -le 'print q(flag=), fcntl(STDIN, F_GETFL, 0) & O_NONBLOCK'").Should().Contain("flag=0");
    }

    [Fact]
    public void Terminal_modes_that_a_job_leaves_on_purpose_stay()
    {
        shell.Run("stty -ixon");
        shell.Run("sh -c 'kill -s KILL $$'");
        shell.Run("stty -a").Should().Contain("-ixon");
    }

    [Fact]
    public void A_shell_started_in_the_background_waits_for_the_terminal()
    {
        int inner = shell.StartInBackground("PS1='<$((6 * 7))>' \"$SH\" -i");
        shell.WaitUntilStopped(inner);
        Terminal.Output.Should().NotContain("<42>");
        shell.Enter("fg");
        Terminal.WaitFor("<42>");
        Terminal.ForegroundGroup.Should().Be(inner);
        shell.Run("exit 3");
        shell.Run("echo $?").Should().Be("3\n");
    }

    [Fact]
    public void A_shell_gives_the_terminal_back_to_the_program_that_started_it()
    {
        shell.Run("sh -c '\"$SH\" -i; echo bac\"\"k; read v; echo got $v'");
        shell.Enter("exit");
        Terminal.WaitFor("back\r\n");
        shell.Run("typed").Should().Be("got typed\n");
    }

    [Fact]
    public void Without_monitor_jobs_share_the_group_of_the_shell()
    {
        shell.Run("set +m");
        shell.Start("./announce sleep 1000");
        Terminal.ForegroundGroup.Should().Be(Terminal.ProcessId);
        shell.Press(CtrlC);
        shell.Run("echo $?").Should().Be("130\n");
    }

    [Fact]
    public void Exec_gives_the_terminal_back()
    {
        var launch = new Launch("-c", "\"$SH\" -i; read -r line; echo \"got $line.\"")
        {
            Environment = { ["TERM"] = "dumb", ["PS1"] = "<inner>" },
        };
        using var terminal = new PseudoTerminal(launch);
        terminal.WaitFor("<inner>");
        terminal.SendLine("exec echo re''placed");
        terminal.WaitFor("replaced");
        terminal.SendLine("more");
        terminal.WaitFor("got more.");
        terminal.WaitForExit().Status.Should().Be(0);
    }
}
