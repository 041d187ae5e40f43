using static Posh.EndToEnd.Tests.Interactive.Dialogue;

namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>The ways out of an interactive shell, and what becomes of its jobs.</summary>
public sealed class LeavingTests
{
    private const string Survivor = "sh -c 'read v <go; echo >survived'";

    private static readonly Launch Login = new("-l");

    [Fact]
    public void End_of_file_exits_with_the_last_status_and_runs_the_trap()
    {
        using var shell = new Dialogue();
        shell.Run("trap 'echo b\"\"ye' EXIT; (exit 3)");
        shell.Terminal.Send(CtrlD);
        shell.Terminal.WaitForExit().Status.Should().Be(3);
        shell.Terminal.Output.Should().Contain("bye");
    }

    [Fact]
    public void Ignoreeof_asks_for_exit()
    {
        using var shell = new Dialogue(new Launch("-o", "ignoreeof"));
        shell.Press(CtrlD).Should().Contain("exit");
        shell.Run("echo here").Should().Be("here\n");
    }

    [Theory]
    [InlineData("exit\r")]
    [InlineData(CtrlD)]
    public void Stopped_jobs_get_one_warning_and_then_a_hangup(string keys)
    {
        using var shell = new Dialogue();
        shell.Run("sh -c 'trap \"echo >hung-up; exit\" HUP; kill -s STOP $$; while :; do sleep 1; done'");
        shell.Press(keys).Should().Contain("You have stopped jobs");
        shell.Terminal.Send(keys);
        shell.Terminal.WaitForExit();
        WaitForFile(shell, "hung-up");
    }

    [Fact]
    public void Another_command_renews_the_warning()
    {
        using var shell = new Dialogue();
        shell.StartAndSuspend();
        shell.Run("exit");
        shell.Run("echo something else");
        shell.Run("exit").Should().Contain("You have stopped jobs");
    }

    [Fact]
    public void A_login_shell_warns_of_running_jobs_and_then_hangs_them_up()
    {
        using var shell = new Dialogue(Login);
        int job = shell.StartInBackground("sleep 1000");
        shell.Run("exit").Should().Contain("You have running jobs");
        shell.Enter("exit");
        shell.Terminal.WaitForExit();
        shell.WaitUntilEnded(job);
    }

    [Theory]
    [InlineData("-i")]
    [InlineData("-l", "-o", "nohup")]
    public void Otherwise_running_jobs_outlive_the_shell(params string[] arguments)
    {
        using var shell = new Dialogue(new Launch(arguments));
        shell.Run("mkfifo go; exec 3<>go");
        shell.StartInBackground(Survivor);
        shell.Enter("exit");
        shell.Terminal.WaitForExit().Status.Should().Be(0);
        WaitForSurvivor(shell);
    }

    [Fact]
    public void A_login_shell_that_ends_with_no_warning_leaves_running_jobs()
    {
        using var shell = new Dialogue(Login);
        shell.Run("mkfifo go; exec 3<>go");
        shell.StartInBackground(Survivor);
        shell.Enter("set -e; false");
        shell.Terminal.WaitForExit().Status.Should().Be(1);
        WaitForSurvivor(shell);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hangup_reaches_every_job(bool atPrompt)
    {
        using var shell = new Dialogue();
        List<int> jobs = [shell.StartInBackground("sleep 1000"), shell.StartAndSuspend()];
        if (!atPrompt)
        {
            jobs.Add(shell.Start("./announce sleep 1000"));
        }

        shell.Terminal.HangUp();
        shell.Terminal.WaitForExit();
        jobs.ForEach(shell.WaitUntilEnded);
    }

    [Fact]
    public void The_hangup_signal_ends_the_shell_and_its_jobs()
    {
        using var shell = new Dialogue();
        int job = shell.StartInBackground("sleep 1000");
        shell.Terminal.Signal(Signals.Hangup);
        shell.Terminal.WaitForExit().Status.Should().Be(128 + Signals.Hangup);
        shell.WaitUntilEnded(job);
    }

    [Fact]
    public void Ignoreeof_does_not_keep_a_shell_whose_terminal_is_gone()
    {
        using var shell = new Dialogue(new Launch("-o", "ignoreeof"));
        shell.Run("trap '' HUP");
        shell.Terminal.HangUp();
        shell.Terminal.WaitForExit().Signal.Should().Be(0);
    }

    /// <summary>To open the FIFO only for writing would block for ever if the job is dead.</summary>
    private static void WaitForSurvivor(Dialogue shell)
    {
        using var go = new FileStream(shell.Terminal.Sandbox.PathOf("go"), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 0);
        go.WriteByte((byte)'\n');
        WaitForFile(shell, "survived");
    }

    private static void WaitForFile(Dialogue shell, string name) =>
        shell.Terminal.WaitUntil($"the file {name}", () => File.Exists(shell.Terminal.Sandbox.PathOf(name)));
}
