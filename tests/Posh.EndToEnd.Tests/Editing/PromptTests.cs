using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Editing;

public class PromptTests
{
    private static readonly string Sign = Environment.IsPrivilegedProcess ? "#" : "$";

    [Fact]
    public void The_default_shows_the_folder_and_a_failure()
    {
        using var window = new Window(new Launch { Environment = { ["PS1"] = null } });
        window.Prepare("mkdir ~/src; cd ~/src").Type("(exit 3)\r").Shows($"~/src {Sign} (exit 3)", $"~/src [3] {Sign}")
            .Styles("[3]", "31");
    }

    [Theory]
    [InlineData("sh")]
    [InlineData("csh-posix", "-o", "posix")]
    public void The_default_is_plain_for_a_standard_shell(string name, params string[] arguments)
    {
        using var window = new Window(new Launch(arguments) { Name = name, Environment = { ["PS1"] = null } });
        window.Shows(Sign);
    }

    [Fact]
    public void Over_ssh_the_default_shows_the_user_and_the_host()
    {
        using var window = new Window(new Launch { Environment = { ["PS1"] = null, ["SSH_CONNECTION"] = "::1 1 ::1 22" } });
        window.Prepare("cd").Shows($"{Environment.UserName}@{Environment.MachineName}:~ {Sign}");
    }

    [Fact]
    public void Escapes_are_replaced()
    {
        using var window = new Window(columns: 120);
        window.Prepare(@"mkdir -p ~/a/b; cd ~/a/b; PS1='\u@\h \w\n\[\e[35m\]\W\[\033[m\] \\ \$ '").Type("x")
            .Shows($"{Environment.UserName}@{Environment.MachineName} ~/a/b", $@"b \ {Sign} x").HasCursorAt(1, 7)
                .Styles(@"b \", "35");
    }

    [Theory]
    [InlineData(@"\W")]
    [InlineData("${PWD##*/}")]
    public void A_folder_name_is_only_text(string prompt)
    {
        using var window = new Window();
        window.Prepare($@"d=$'$(echo ran)\\u!\e[31m'; mkdir $'./'""$d""; cd ""$d""; PS1='{prompt}>'")
            .Shows(@"$(echo ran)\u!\e[31m>");
    }

    [Fact]
    public void An_exclamation_mark_is_the_next_history_number()
    {
        using var window = new Window();
        window.Run(":", ":").Prepare("PS1='! !! '").Shows("3 !");
    }

    [Fact]
    public void PROMPT_COMMAND_sees_the_status_and_keeps_it()
    {
        using var window = new Window();
        window.Prepare("PROMPT_COMMAND='PS1=\"$? \"; true'").Type("false\recho $?\r").Shows("0 false", "1 echo $?", "1", "0");
    }

    [Fact]
    public void PROMPT_COMMAND_may_be_an_array()
    {
        using var window = new Window();
        window.Prepare("PROMPT_COMMAND=('first=$?'); PROMPT_COMMAND+=('PS1=\"$first$?\"')").Type("false\r").EndsWith("11");
    }

    [Fact]
    public void PROMPT_COMMAND_is_not_taken_from_the_environment()
    {
        using var window = new Window(new Launch { Environment = { ["PROMPT_COMMAND"] = "echo ran" } });
        window.Type(":\r").Shows("$ :", "$");
    }

    [Theory]
    [InlineData(@"\t \T", @"(\d\d:\d\d:\d\d ?){2}")]
    [InlineData(@"\A \@", @"\d\d:\d\d \d\d:\d\d [AP]M")]
    [InlineData(@"\d \D{%Y%%}", @"[A-Z]\w\w [A-Z]\w\w \d\d 2\d\d\d%")]
    [InlineData(@"\j \# \s \v \l", @"1 \d+ csh-posix \d+\.\d+ \d+")]
    public void Times_and_counts_have_escapes(string prompt, string pattern)
    {
        using var window = new Window();
        window.Prepare($"sleep 1000 & PS1='{prompt}'").Until(pattern, screen => Regex.IsMatch(screen.Text, $"^{pattern}$"));
    }

    [Fact]
    public void PS0_comes_between_a_command_and_its_output()
    {
        using var window = new Window();
        window.Prepare(@"PS0='[$((6 * 7))]\n'").Type("\recho a\r").Shows("$", "$ echo a", "[42]", "a", "$");
    }

    [Fact]
    public void The_right_prompt_gives_way_to_the_command_and_follows_a_resize()
    {
        using var window = new Window(columns: 20);
        window.Prepare(@"RPS1='\e[31m<$?>\e[m'").Type(": a").Shows("$ : a           <0>").HasCursorAt(0, 5)
            .Type("bcdefghijkl").Shows("$ : abcdefghijkl").Type("\u0017").Shows("$ :             <0>")
            .Resize(12, 20).Shows("$ :     <0>");
    }

    [Fact]
    public void The_terminal_is_told_the_folder_and_where_commands_begin()
    {
        using var window = new Window();
        window.Prepare(@"mkdir $'é \a'; cd $'é \a'").Type("echo out; (exit 3)\r").Terminal.WaitForMatch(
            $@"(?s)\e]133;A\a\$ \e]133;B\a.*\e]133;C\aout\r\n\e]133;D;3\a\e]7;file://[^/]+{window.Sandbox.WorkingFolder}/%C3%A9%20%07\a");
    }

    [Theory]
    [InlineData("xterm", "+o", "promptmarks")]
    [InlineData("xterm", "-o", "posix")]
    [InlineData("linux")]
    public void The_terminal_is_not_always_told(string terminal, params string[] arguments)
    {
        using var window = new Window(new Launch(arguments) { Environment = { ["TERM"] = terminal } });
        window.Type("echo a\r").EndsWith("a", "$").Terminal.Output.Should().NotContain("\e]");
    }
}
