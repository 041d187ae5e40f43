namespace Posh.EndToEnd.Tests.Interactive;

/// <summary><c>read</c> on a terminal.</summary>
public sealed class ReadTests
{
    [Fact]
    public void A_secret_is_asked_for_and_not_shown()
    {
        using var terminal = new PseudoTerminal(new Launch("-c", "read -s -p 'word? ' x; echo \"got ${#x}.\"; read -r x"));
        terminal.WaitFor("word? ");
        terminal.SendLine("secret");
        terminal.WaitFor("got 6.").Should().BeEmpty();
        terminal.Modes.Echoes.Should().BeTrue();
    }

    [Fact]
    public void One_key_needs_no_enter()
    {
        using var terminal = new PseudoTerminal(new Launch("-c", "read -n 1 -p 'sure? ' x; echo \" got $x.\"; read -r x"));
        terminal.WaitFor("sure? ");
        terminal.Send("é");
        terminal.WaitFor("got é.");
        terminal.Modes.IsCanonical.Should().BeTrue();
    }

    [Fact]
    public void A_script_that_is_interrupted_leaves_the_echo_on()
    {
        const string Script = "trap : INT; \"$SH\" -c 'read -s -p \"word? \" x; echo survived'; echo \"status $?.\"; read -r x";
        using var terminal = new PseudoTerminal(new Launch("-c", Script));
        terminal.WaitFor("word? ");
        terminal.Send(Dialogue.CtrlC);
        terminal.WaitFor("status 130.").Should().NotContain("survived");
        terminal.Modes.Echoes.Should().BeTrue();
    }

    [Fact]
    public void Pipestatus_outlasts_the_prompt()
    {
        using var shell = new Dialogue();
        shell.Run("PROMPT_COMMAND='true | true'");
        shell.Run("(exit 2) | false | true");
        shell.Run("echo ${PIPESTATUS[@]}").Should().Be("2 1 0\n");
    }
}
