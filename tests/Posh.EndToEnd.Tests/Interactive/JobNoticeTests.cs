using static Posh.EndToEnd.Tests.Interactive.Dialogue;

namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>What the shell says about background jobs, and when.</summary>
public sealed class JobNoticeTests : IDisposable
{
    private readonly Dialogue shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_new_job_is_announced_with_its_number_and_process() =>
        shell.Run("sleep 1000 & echo $!").Should().MatchRegex(@"^\[1\] (\d+)\n\1\n$");

    [Theory]
    [InlineData("exit 0", "Done")]
    [InlineData("exit 3", @"Done\(3\)")]
    [InlineData("kill $$", "Terminated")]
    public void An_ended_job_is_reported_once_before_the_next_prompt(string ending, string state)
    {
        shell.Run("mkfifo go");
        int job = shell.StartInBackground($"sh -c 'read v <go; {ending}'");
        shell.Terminal.Sandbox.Write("go", "\n");
        shell.WaitUntilEnded(job);
        shell.Run("echo first").Should().MatchRegex($@"^first\n\[1\] \+ {state} +sh -c .*\n$");
        shell.Run("jobs").Should().BeEmpty();
        StateOf(job).Should().BeNull();
    }

    [Fact]
    public void With_notify_an_ended_job_is_reported_at_once()
    {
        shell.Run("set -b; mkfifo go");
        shell.StartInBackground("cat go");
        shell.Terminal.Sandbox.Write("go", "\n");
        shell.Terminal.WaitForMatch(@"\[1\] \+ Done +cat go").Success.Should().BeTrue();
    }

    [Fact]
    public void With_notify_a_job_is_reported_during_a_loop_of_substitutions()
    {
        shell.Run("set -b; mkfifo go");
        shell.StartInBackground("cat go");
        shell.Terminal.Send("echo >go; until [ -e stop ]; do x=$(echo); done\r");
        shell.Terminal.WaitForMatch(@"\[1\] \+ Done +cat go").Success.Should().BeTrue();
    }

    [Theory]
    [InlineData("cat", "SIGTTIN")]
    [InlineData("stty -echo", "SIGTTOU")]
    public void A_background_job_that_uses_the_terminal_is_stopped(string command, string signal)
    {
        shell.WaitUntilStopped(shell.StartInBackground(command));
        shell.Run(":");
        shell.Terminal.Output.Should().MatchRegex($@"\[1\] \+ Stopped \({signal}\) +{command}");
    }

    [Fact]
    public void A_job_continued_from_outside_is_running_again()
    {
        int job = shell.StartAndSuspend();
        shell.Run($"sh -c 'kill -s CONT {job}'");
        shell.WaitUntilSleeping(job);
        shell.Run("jobs").Should().Contain("Running");
    }

    [Theory]
    [InlineData("%1", 1)]
    [InlineData("%-", 2)]
    [InlineData("%+", 3)]
    [InlineData("%%", 3)]
    [InlineData("%env", 2)]
    [InlineData("'%?001'", 1)]
    public void Each_job_id_works_with_each_built_in(string id, int number)
    {
        int[] jobs =
            [shell.StartInBackground("sleep 1001"), shell.StartInBackground("env sleep 1002"), shell.StartInBackground("sleep 1003")];
        int job = jobs[number - 1];
        shell.Run($"jobs -p {id}").Should().Be($"{job}\n");
        shell.Run($"kill -0 {id} && echo there").Should().Be("there\n");
        shell.Start($"echo process $$.; wait {id}");
        shell.Press(CtrlC);
        shell.Run($"bg {id} >/dev/null; echo $?").Should().Be("0\n");
        shell.Enter($"fg {id}");
        shell.Terminal.WaitUntil("the job to get the terminal", () => shell.Terminal.ForegroundGroup == job);
    }

    [Fact]
    public void Wait_does_not_take_a_stopped_job_for_an_ended_one()
    {
        shell.StartAndSuspend();
        shell.Start("echo process $$.; wait %1; echo went' 'on");
        shell.WaitUntilSleeping(shell.Terminal.ProcessId);
        shell.Press(CtrlC).Should().NotContain("went on");
        shell.Run("echo $?").Should().Be("130\n");
    }

    [Fact]
    public void Kill_ends_a_stopped_job()
    {
        int job = shell.StartAndSuspend();
        shell.Run("kill %1");
        shell.WaitUntilEnded(job);
        shell.Run(":");
        shell.Terminal.Output.Should().Contain("Terminated");
    }
}
