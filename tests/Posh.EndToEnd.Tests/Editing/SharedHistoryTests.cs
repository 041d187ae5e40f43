namespace Posh.EndToEnd.Tests.Editing;

/// <summary>The options of <c>history</c>, and the variables that say what is kept.</summary>
public sealed class SharedHistoryTests : IDisposable
{
    private const string Header = "#csh-posix history 1\n";

    private readonly Sandbox sandbox = new();

    private string Saved => sandbox.Read("~/history")[Header.Length..];

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("history -n")]
    [InlineData("history -a; history -n")]
    [InlineData("history -a; history -r")]
    [InlineData("history -a; history -c; history -r")]
    [InlineData("history -n; history -w; history -c; history -r")]
    public void The_usual_lines_share_commands_and_neither_lose_nor_repeat_any(string line)
    {
        using Window one = Open().Prepare($"PROMPT_COMMAND='{line}'"), two = Open().Prepare($"PROMPT_COMMAND='{line}'");
        one.Run(": a");
        two.Prepare(":").Run(": b");
        one.Prepare(":").Run(": c");
        Lists(two.Prepare(":"), ": a", ": b", ": c");
        Saved.Should().Be(": a\n: b\n: c\n");
    }

    [Theory]
    [InlineData("history -w", ": mine\n: theirs\n")]
    [InlineData("history -c", ": mine\n: theirs\n")]
    [InlineData("history -c; history -w", ": theirs\n")]
    [InlineData("history -d 1", ": theirs\n")]
    [InlineData("history -d -1; history -w", ": theirs\n")]
    public void Another_windows_commands_stay_in_the_file(string command, string saved)
    {
        using Window one = Open(), two = Open();
        one.Run(": mine");
        two.Run(": theirs");
        one.Prepare(command);
        Saved.Should().Be(saved);
    }

    [Fact]
    public void A_secret_that_is_removed_is_not_brought_back_by_a_window_that_had_it()
    {
        using Window one = Open().Run(": before", ": secret", ": after"), two = Open();
        Lists(one.Prepare("history -d 2"), ": before", ": after");
        two.Run(": later").Prepare("history -a; history -w; history -n");
        Saved.Should().Be(": before\n: after\n: later\n");
        Directory.GetFiles(sandbox.Home).Should().ContainSingle();
        File.GetUnixFileMode(sandbox.PathOf("~/history")).Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    [Fact]
    public void A_command_that_cannot_leave_the_file_stays_in_the_list_for_another_try()
    {
        using var window = new Window(new Launch { Sandbox = sandbox, Unprivileged = true }, columns: 200);
        window.Prepare("HISTFILE=~/history").Run(": secret", ": kept").Type(" chmod a-w ~; history -d 1\r")
            .Until("an error", screen => screen.Text.Contains("cannot change"));
        Lists(window.Prepare("chmod u+w ~; history -d 1"), ": kept");
        Saved.Should().Be(": kept\n");
    }

    [Fact]
    public void Windows_that_remove_and_add_at_once_lose_nothing()
    {
        Window[] windows = [.. Enumerable.Range(0, 4).Select(_ => Open())];
        string[][] commands = [.. windows.Select((_, shell) => Enumerable.Range(0, 15).Select(n => $": {shell} {n}").ToArray())];
        foreach ((Window window, string[] own) in windows.Zip(commands))
        {
            window.Type(string.Concat(own.Select(command => $"{command}\r{command} secret\r history -d -1; history -n\r")) + " exit\r");
        }

        foreach (Window window in windows)
        {
            window.Terminal.WaitForExit();
            window.Dispose();
        }

        Saved[..^1].Split('\n').Should().BeEquivalentTo(commands.SelectMany(own => own));
    }

    [Fact]
    public void Another_file_can_be_written_and_read()
    {
        using Window window = Open().Run(": a", ": 'b\rc'").Prepare("history -w copy; history -c; history -s stored; history -r copy");
        window.Type(" history\r").Shows("$  history", "    1  stored", "    2  : a", "    3  : 'b", "       c'", "$");
    }

    [Theory]
    [InlineData("HISTCONTROL=", ": a", ": a", "true", ": a")]
    [InlineData("HISTCONTROL=ignoreboth", ": a", "true", ": a")]
    [InlineData("HISTCONTROL=ignorespace:erasedups", "true", ": a")]
    [InlineData("HISTIGNORE='&:tru'", ": a", "true", ": a")]
    [InlineData("HISTIGNORE='ls:[[:punct:]] *'", "true")]
    public void Commands_can_be_left_out(string setting, params string[] listed)
    {
        using Window window = Open().Prepare(setting).Run(": a", ": a", "true", ": a");
        Lists(window, listed);
    }

    [Theory]
    [InlineData("HISTSIZE=9 HISTFILESIZE=1", ": 3\n")]
    [InlineData("HISTSIZE=1 HISTFILESIZE=", ": 1\n: 2\n: 3\n")]
    public void The_file_has_its_own_limit(string setting, string saved)
    {
        using Window window = Open().Prepare(setting).Run(": 1", ": 2", ": 3");
        Saved.Should().Be(saved);
    }

    [Fact]
    public void Times_are_saved_among_the_lines_of_a_shell_that_writes_none()
    {
        sandbox.Write("~/history", Header + "undated\n#1700000000\ndated\n");
        using Window window = Open().Prepare("export TZ=UTC0; HISTTIMEFORMAT='%F '").Run(": new");
        File.AppendAllText(sandbox.PathOf("~/history"), "appended\n");
        window.Type(" history -n; history -d 3; history\r")
            .EndsWith("    1             undated", "    2  2023-11-14 dated", "    3             appended", "$").Run(": last");
        Saved.Should().MatchRegex(@"^undated\n#1700000000\ndated\nappended\n#\d{10}\n: last\n$");
    }

    [Theory]
    [InlineData("été", "echo ÉTÉ Two")]
    [InlineData("one", "echo ONE")]
    [InlineData("One", "echo One")]
    public void Control_R_ignores_case_unless_there_is_a_capital(string typed, string found)
    {
        using Window window = Open().Run("echo One", "echo ONE", "echo ÉTÉ Two");
        window.Type('\u0012' + typed).Shows("$ " + found, "search back: " + typed);
    }

    [Fact]
    public void A_command_that_was_not_found_is_not_suggested()
    {
        using Window window = Open().Run("echo right", "ehco wrong", "echo a | srot");
        window.Type("e").Shows("$ echo right");
    }

    [FactWith("/usr/bin/zsh")]
    public void A_file_that_zsh_wrote_is_read_and_left_alone()
    {
        string written = WriteWith("/usr/bin/zsh", "-fis", "HISTFILE=~/history SAVEHIST=9 HISTSIZE=9\necho 日本語\necho 'a\nb'\nfc -W\n");
        using Window window = Open().Run(": ours");
        window.Type(" fc -ln 2 3\r").EndsWith("        echo 日本語", "        echo 'a", "        b'", "$");
        sandbox.Read("~/history").Should().Be(written);
    }

    [Fact]
    public void A_dated_file_that_bash_wrote_keeps_its_commands_whole()
    {
        WriteWith("/bin/bash", "-is", "HISTFILE=~/history HISTTIMEFORMAT=; shopt -s lithist\nif true\nthen echo 'a\n\nb'\nfi\n");
        using Window window = Open();
        window.Type(Window.Up).Shows("$ if true", "> then echo 'a", ">", "> b'", "> fi");
    }

    private static void Lists(Window window, params string[] commands) =>
        window.Type(" history\r").Shows(["$  history", .. commands.Select((command, index) => $"{index + 1,5}  {command}"), "$"]);

    private string WriteWith(string peer, string options, string input)
    {
        Shell.Run(new Launch(options) { Program = peer, Input = input, Sandbox = sandbox });
        return sandbox.Read("~/history");
    }

    private Window Open() => new(new Launch { Sandbox = sandbox, Environment = { ["HISTFILE"] = sandbox.PathOf("~/history") } });
}
