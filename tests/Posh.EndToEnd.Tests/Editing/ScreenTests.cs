namespace Posh.EndToEnd.Tests.Editing;

public sealed class ScreenTests : IDisposable
{
    private readonly Window window = new(columns: 20);

    public void Dispose() => window.Dispose();

    [Fact]
    public void Wide_characters_marks_and_emoji_take_their_columns() => window
        .Type(": 日本e\u0301😀12345678日").Shows("$ : 日本e\u0301😀12345678", "日").HasCursorAt(1, 2)
        .Type("\eb" + Window.Left + "\u007f").Shows("$ : 日本😀12345678日").HasCursorAt(0, 8);

    [Fact]
    public void An_invalid_byte_is_shown_and_reaches_the_command() =>
        window.Type("printf %d \\'\udcff;echo\r").Shows(@"$ printf %d \'\xff;e", "cho", "255", "$");

    [Fact]
    public void A_resize_wraps_the_command_anew_and_sets_the_variables() => window
        .Type("echo $COLUMNS $LINES").Shows("$ echo $COLUMNS $LIN", "ES")
        .Resize(12, 9).Until("a repaint", _ => window.Terminal.Output.Contains("\e[C\e[J"))
        .Type("\r").Shows("$ echo $COLU", "MNS $LINES", "12 9", "$");

    [Fact]
    public void Output_without_a_newline_stays() => window.Type("printf abc\r").Shows("$ printf abc", "abc%", "$");

    [Theory]
    [InlineData("if true", "then echo a; fi")]
    [InlineData("echo \"$(", "echo a)\"")]
    [InlineData("echo \\", "a")]
    [InlineData("cat <<E", "a", "E")]
    public void An_unfinished_command_continues_and_is_recalled_whole(params string[] lines)
    {
        string[] shown = ["$ " + lines[0], .. lines[1..].Select(line => "> " + line)];
        window.Type(string.Join('\r', lines) + '\r').Shows([.. shown, "a", "$"]).Type(Window.Up).Shows([.. shown, "a", .. shown]);
    }

    [Fact]
    public void An_earlier_line_can_be_edited() =>
        window.Type("echo 'a\rb'" + Window.Up + Window.End + "x\r").Shows("$ echo 'ax", "> b'", "ax", "b", "$");

    [Fact]
    public void A_paste_runs_nothing_until_Enter() => window
        .Type("\e[200~echo a\recho \u0003\r\e[201~").Shows("$ echo a", "> echo ^C", ">")
        .Type("\r").Shows("$ echo a", "> echo ^C", ">", "a", "", "$");

    [Fact]
    public void A_large_paste_arrives_whole() => window
        .Type("\e[200~wc -c <<E\r" + string.Concat(Enumerable.Repeat("123456789\r", 10_000)) + "E\e[201~\r")
            .EndsWith("100000", "$");

    [Fact]
    public void What_is_typed_ahead_reaches_the_command_and_then_the_editor() =>
        window.Type("read x\rhello\recho $x\recho unfini").EndsWith("$ echo $x", "hello", "$ echo unfini");

    [Fact]
    public void A_trap_runs_while_a_command_is_being_typed()
    {
        window.Prepare("trap 'echo caught' USR1").Type("abc").Shows("$ abc").Terminal.Signal(10);
        window.Shows("caught", "$ abc");
    }

    [Fact]
    public void With_notify_a_job_is_reported_at_once()
    {
        window.Resize(60, 20).Prepare("set -b; mkfifo gate; cat gate &").Type("abc").Shows("$ abc");
        window.Sandbox.Write("gate", "");
        window.Until("the notice", screen =>
            screen.Text.Contains("Done") && screen.Text.EndsWith("\n$ abc", StringComparison.Ordinal));
    }

    [Fact]
    public void Commands_get_the_terminal_as_it_was() =>
        window.Type("stty -a | grep -oE -- '-?\\<(icanon|echo|isig)\\>'\r").EndsWith("isig", "icanon", "echo", "$");

    [Theory]
    [InlineData("exit\r", 0)]
    [InlineData("exec true\r", 0)]
    [InlineData("\u0004", 0)]
    [InlineData("", 1)]
    [InlineData("", 10)]
    [InlineData("", 14)]
    public void The_terminal_is_put_back_on_every_way_out(string keys, int signal)
    {
        window.Type(keys).Terminal.Signal(signal);
        window.Terminal.WaitForExit();
        window.Terminal.Modes.Should().BeEquivalentTo(new { IsCanonical = true, Echoes = true, SendsSignals = true });
        window.Screen.BracketsPaste.Should().BeFalse();
    }

    [Fact]
    public void A_dumb_terminal_gets_plain_input()
    {
        using var terminal = new PseudoTerminal(new Launch { Unprivileged = true, Environment = { ["TERM"] = "dumb" } });
        terminal.WaitFor("$ ");
        terminal.SendLine("echo a; exit");
        terminal.WaitForExit();
        terminal.Output.Should().Be("$ echo a; exit\r\na\r\n");
    }

    [Fact]
    public void NO_COLOR_is_honoured()
    {
        using var plain = new Window(new Launch { Environment = { ["NO_COLOR"] = "1", ["PS1"] = null } });
        plain.Type("false 'a'\rfal")
            .Until("a suggestion", screen => screen.CursorLine.EndsWith("false 'a'", StringComparison.Ordinal));
        plain.Terminal.Output.Should().NotMatchRegex(@"\e\[([0-9]*;)*[39][0-9]m");
    }

    [Theory]
    [InlineData("हिन्दी")]
    [InlineData("கொடி")]
    [InlineData("👍🏽")]
    public void Vowel_signs_and_skin_tones_stay(string word) =>
        window.Type($": {word}").Shows($"$ : {word}").Type(" x").Shows($"$ : {word} x");

    [Theory]
    [InlineData("\e[3$")]
    [InlineData("\e]11;rgb:0000/0000/0000\a")]
    [InlineData("\e]10;rgb:ffff/ffff/ffff\e\\")]
    [InlineData("\eP>|tmux 3.3\e\\")]
    [InlineData("\e[?62;4c")]
    public void A_sequence_is_not_typed_in_and_takes_no_key_with_it(string sequence) => window.Type($"a{sequence}b").Shows("$ ab");

    [Fact]
    public void A_pasted_CRLF_is_one_newline() => window.Type("\e[200~a\r\nb\r\rc\n\nd\e[201~").Shows("$ a", "> b", ">", "> c", ">", "> d");

    [Fact]
    public void A_resize_that_pushes_the_prompt_off_the_top_leaves_no_copy()
    {
        string command = ": " + new string('x', 30);
        using var low = new Window(columns: 20, rows: 3);
        low.Type(command).HasCursorAt(1, 14).Resize(8, 3)
            .Until("the question", _ => low.Terminal.Output.Contains("\e[6n")).Type("y").EndsWith("xxy")
            .Resize(40, 10).Type("z").Until("one copy", screen => screen.TextWithScrollback == $"$ {command}yz");
    }

    /// <summary>Only root may always put input back.</summary>
    [RootFact]
    public void Lines_that_a_program_types_ahead_reach_the_command() =>
        window.Type("read x\nhello\necho \"[$x]\"\n").EndsWith("[hello]", "$")
            .Type("read x\nagain\necho \"[$x]\"\n").EndsWith("[again]", "$");

    [RootFact]
    public void One_key_behind_Enter_reaches_the_command() => window.Type("head -c1; echo\ry").EndsWith("y", "$");

    [RootFact]
    public void Control_C_that_comes_with_Enter_needs_no_second_press() =>
        window.Type("sleep 1000\r\u0003").Shows("$ sleep 1000^C", "$").Type("echo $?\r").EndsWith("130", "$");

    [Fact]
    public void Control_C_as_soon_as_Enter_has_shown_needs_no_second_press()
    {
        for (int i = 0; i < 20; i++)
        {
            window.Type("sleep 1000\r").Terminal.WaitFor("\e[?2004l");
            window.Type("\u0003").Terminal.WaitFor("\e[?2004h");
        }
    }
}
