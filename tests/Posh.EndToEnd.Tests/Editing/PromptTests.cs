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
    public void PROMPT_COMMAND_is_not_taken_from_the_environment()
    {
        using var window = new Window(new Launch { Environment = { ["PROMPT_COMMAND"] = "echo ran" } });
        window.Type(":\r").Shows("$ :", "$");
    }
}
