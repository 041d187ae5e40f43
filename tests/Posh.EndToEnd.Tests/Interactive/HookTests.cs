namespace Posh.EndToEnd.Tests.Interactive;

public class HookTests
{
    [Fact]
    public void The_handler_of_a_missing_command_gets_its_words_in_a_subshell()
    {
        using var dialogue = new Dialogue();
        dialogue.Run("command_not_found_handle() { leak=1; printf '[%s]' \"$@\"; return 9; }");
        dialogue.Run("nosuch 'a b' '$(echo c)'; echo \"$?$leak\"").Should().Be("[nosuch][a b][$(echo c)]9\n");
        dialogue.Run("nosuch >file; cat file").Should().Be("[nosuch]");
        dialogue.Run("./nosuch 2>/dev/null; echo $?").Should().Be("127\n");
    }

    [Fact]
    public void A_handler_that_lacks_a_command_does_not_call_itself()
    {
        using var dialogue = new Dialogue();
        dialogue.Run("command_not_found_handle() { lacking; }; nosuch; echo $?")
            .Should().Contain("lacking: not found").And.EndWith("127\n");
    }

    [Fact]
    public void With_autocd_a_folder_is_a_command_unless_there_is_a_real_one()
    {
        using var dialogue = new Dialogue();
        dialogue.Run("mkdir -p 'a b/true'; 'a b' 2>/dev/null; echo $?").Should().Be("127\n");
        dialogue.Run("set -o autocd; 'a b'; true; echo \"${PWD##*/}\"; ./true; ../..; echo \"${PWD##*/}\"").Should().Be("a b\ncwd\n");
    }

    [Theory]
    [InlineData("%")]
    [InlineData("%1")]
    [InlineData("%?sleep")]
    public void A_job_id_brings_its_job_to_the_foreground(string id)
    {
        using var dialogue = new Dialogue();
        dialogue.Run(id).Should().Contain("not found");
        int job = dialogue.StartAndSuspend();
        dialogue.Enter(id);
        dialogue.WaitUntilSleeping(job);
        dialogue.Terminal.ForegroundGroup.Should().Be(job);
    }

    [Theory]
    [InlineData(null, "1\n")]
    [InlineData("2", "3\n")]
    [InlineData("$(echo 5)", "1\n")]
    public void SHLVL_counts_interactive_shells(string? inherited, string exported)
    {
        using var dialogue = new Dialogue(new Launch { Environment = { ["SHLVL"] = inherited } });
        dialogue.Run("printenv SHLVL").Should().Be(exported);
    }

    [Fact]
    public void A_shell_that_is_replaced_no_longer_counts_in_SHLVL()
    {
        using var dialogue = new Dialogue(new Launch { Environment = { ["SHLVL"] = "4" } });
        dialogue.Run("exec ./missing; printenv SHLVL").Should().EndWith("\n5\n");
        dialogue.Enter("exec sh -c 'echo \"level $SHLVL.\"'");
        dialogue.Terminal.WaitForMatch(@"level (\d+)\.").Groups[1].Value.Should().Be("4");
    }

    [Fact]
    public void Logout_ends_only_a_login_shell()
    {
        using Dialogue plain = new(), login = new(new Launch("-l"));
        plain.Run("logout").Should().Contain("not a login shell");
        login.Enter("logout 4");
        login.Terminal.WaitForExit().Status.Should().Be(4);
    }

    [Theory]
    [InlineData("production", "rc\n")]
    [InlineData("file", "file\n")]
    [InlineData("./missing", "")]
    public void An_ENV_that_is_meant_for_another_program_is_passed_over(string value, string greeting)
    {
        using var dialogue = new Dialogue(
            new Launch { Environment = { ["ENV"] = value } }, ("~/.config/csh-posix/rc", "echo rc"), ("file", "echo file"));
        dialogue.Greeting.Should().Be(greeting);
    }
}
