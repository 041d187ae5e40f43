namespace Posh.EndToEnd.Tests.Editing;

public sealed class KeyTests : IDisposable
{
    private readonly Window window = new();

    public void Dispose() => window.Dispose();

    [Fact]
    public void Emacs_keys_move_kill_yank_and_undo() => window
        .Type("two one\u0017" + Window.Home + "\u0019 \u0001ehco\u0002\u0002\u0014\u0006 ").Shows("$ echo one two")
        .Type("\e[1;5C\u000b").Shows("$ echo one")
        .Type("\u001f\r").Shows("$ echo one two", "one two", "$");

    [Fact]
    public void Alt_dot_inserts_the_last_word_with_its_quotes() =>
        window.Run(": one 'two three' &&\r: $(: a b)", ": 'x y';").Type("\e.").Shows("$ 'x y'").Type("\e.").Shows("$ $(: a b)");

    [Theory]
    [InlineData(":")]
    [InlineData("HISTCONTROL=erasedups")]
    public void Control_O_runs_a_command_and_recalls_the_next(string setting) => window
        .Prepare(setting).Run("echo a", "echo b").Type(Window.Up + Window.Up + "\u000f\u000f")
        .Shows("$ echo a", "a", "$ echo b", "b", "$ echo a").Type("\r").EndsWith("$ echo a", "a", "$");

    [Fact]
    public void Control_bracket_goes_to_a_character() =>
        window.Type("a,b,c,d\u0001\e2\u001d,1\e\u001da2\u001dz3").Shows("$ 23a,b1,c,d");

    [Fact]
    public void Vi_mode_has_the_usual_keys_that_kill_and_yank() => window
        .Prepare("set -o vi").Type("one two six\eb\u0017").Shows("$ one six").Type("\u0015").Shows("$ six")
        .Type("l\u000b").Shows("$ s").Type("I\u0019").Shows("$ ixs");

    [Fact]
    public void Control_L_clears_the_screen() => window.Type("echo a\r").EndsWith("a", "$").Type("x\f").Shows("$ x");

    [Fact]
    public void Control_C_abandons_the_command() =>
        window.Type("if true\u0003echo $?\r").Shows("$ if true^C", "$ echo $?", "130", "$");

    [Fact]
    public void Control_X_Control_E_runs_what_the_editor_saves() => window
        .Prepare("VISUAL='sed -i s/old/new/'").Type("echo old\u0018\u0005").Shows("$ echo new", "new", "$")
        .Type("ls\r").EndsWith("$ ls", "$");

    [Fact]
    public void An_editor_that_fails_leaves_the_command_as_it_was() =>
        window.Prepare("EDITOR=false").Type("echo old\u0018\u0005er\r").Shows("$ echo older", "older", "$");

    [Fact]
    public void The_characters_that_stty_sets_are_obeyed() =>
        window.Prepare("stty erase '#' kill @").Type("junk@echo ab#c").Shows("$ echo ac");

    [Fact]
    public void Vi_mode_has_counts_repeats_and_searches() => window
        .Run("echo one two three four").Prepare("set -o vi")
        .Type("\e/t?o\r").Shows("$ echo one two three four").HasCursorAt(0, 2)
        .Type("wdw2.\r").Shows("$ echo four", "four", "$")
        .Prepare("set -o emacs").Type("b\u0001a").Shows("$ ab");

    [Fact]
    public void Vi_mode_expands_pathnames_and_runs_nothing() => window
        .Prepare("set -o vi; mkdir adir; : >'a file'; : >b1.c; : >b2.c")
        .Type(": a\e=").Shows("$ : a", "a file  adir/", "$ : a")
        .Type("*").EndsWith(@"$ : a\ file adir")
        .Type(" *.c\e\\").EndsWith(@"$ : a\ file adir b")
        .Type("1\e\\$(>ran)\e*\u0003ls ran\r").Until("an error", screen => screen.Text.Contains("No such file"));

    [Fact]
    public void Vi_mode_has_macros_and_an_editor() =>
        window.Prepare("set -o vi; alias _e='Iecho '; EDITOR='sed -i s/a/b/'").Type("a\e@e\ev").Shows("$ echo b", "b", "$");
}
