namespace Posh.EndToEnd.Tests.Editing;

public sealed class BindingTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("""bind '"\C-o": beginning-of-line'""", "b\u000fa", "ab")]
    [InlineData("bind Control-o:backward-kill-word", "a b\u000fc", "a c")]
    [InlineData("""bind '"\e[15~": "macro\C-a>"'""", "\e[15~", ">macro")]
    [InlineData("""bind '"\C-xg": "long"'""", "\u0018g", "long")]
    [InlineData("""bind '"\M-x": "é"'""", "\ex", "é")]
    [InlineData("""bind '"ab": "X"'""", "abac", "Xac")]
    [InlineData("""bind '"x": "x"'""", "axb", "ab")]
    [InlineData(@"bind -r '\C-a'", "a\u0001b", "ab")]
    [InlineData("bind -u beginning-of-line", "a\u0001\e[Hb", "ab")]
    [InlineData("""set -o vi; bind '"jk": vi-movement-mode'""", "abjk0x", "b")]
    [InlineData("""set -o vi; bind -m vi-command '"H": beginning-of-line'""", "ab\eHx", "b")]
    [InlineData(": >a.c >b.c", "ls *.c x\u0002\u0002\u0018*", "ls a.c b.c x")]
    [InlineData(": >a.c >b.c; bind Control-o:glob-complete-word", "ls a*\u000fx", "ls a.c x")]
    [InlineData("bind 'set editing-mode vi'", "ab\e0x", "b")]
    [InlineData(": >aa >ab; bind TAB:menu-complete", ": a\t\t\u0001", ": ab")]
    [InlineData(": >aa >ab; bind Control-o:menu-complete", ": a\u000f\u000f\u0001", ": ab")]
    [InlineData("""bind -x '"\C-o": READLINE_LINE="[$READLINE_LINE $READLINE_POINT]" READLINE_POINT=2'""", "é日x\u0002\u000f!", "[é!日x 2]")]
    [InlineData("""bind -x '"\C-o": READLINE_LINE=$READLINE_LINE.'""", "$(>ran)\u000f", "$(>ran).")]
    public void A_bound_key_edits(string binding, string keys, string line)
    {
        using Window window = Open().Prepare(binding);
        window.Type(keys).Shows("$ " + line);
    }

    [Fact]
    public void A_bound_command_prints_above_the_line_and_keeps_the_status()
    {
        using Window window = Open().Prepare("""bind -x '"\C-o": echo above; v=set'""");
        window.Type("false\recho $? $v\u000f ${READLINE_LINE-gone}\r")
            .Shows("$ false", "above", "$ echo $? $v ${READLINE_LINE-gone}", "1 set gone", "$");
    }

    [Fact]
    public void Control_C_ends_a_bound_command_and_keeps_the_line()
    {
        using Window window = Open().Prepare("""bind -x "\"\C-o\": sh -c 'echo started; exec sleep 1000'" """);
        window.Type("kept\u000f").Shows("started").Type("\u0003").EndsWith("$ kept");
    }

    [Fact]
    public void The_manuals_examples_work()
    {
        sandbox.Write("~/.inputrc", File.ReadAllText(Repository.PathOf("docs/keys.md")).Split("```text\n")[1].Split("```")[0]);
        using Window window = Open().Prepare(Repository.CodeIn("docs/keys.md", "bind -x"));
        window.Type("junk\u000fls\es -l").Shows("$ sudo ls -l");
    }

    [Fact]
    public void Inputrc_is_read_before_rc_and_what_does_not_apply_is_passed_over()
    {
        sandbox.Write("~/more", "\"\\C-t\": \"included \"\r\n$include ~/more\n");
        sandbox.Write("~/.config/csh-posix/rc", """bind '"\C-o": "rc "'""");
        sandbox.Write("~/.inputrc", """
            set colored-stats on
            "\C-a": no-such-function
            nonsense
            $include /no/such/file
            $include ~/more
            "\C-o": "inputrc "
            $if Python
            "\C-g": "python "
            $else
            $if term=xterm
            "\C-g": "xterm "
            $endif
            $endif
            """);
        using Window window = Open();
        window.Type("\u0014\u000f\u0007\u0001>").Shows("$ >included rc xterm");
    }

    [Fact]
    public void Inputrc_can_choose_vi_and_show_the_mode()
    {
        sandbox.Write("~/.inputrc", "set editing-mode vi\nset show-mode-in-prompt on\n");
        using Window window = Open();
        window.Type("a").Shows("(ins)$ a").Type("\e").Shows("(cmd)$ a");
    }

    [Theory]
    [InlineData("\e3x\e2\u0002-", "x-xx")]
    [InlineData("\e12-", "------------")]
    [InlineData("a b c d\e2\u0017", "a b")]
    [InlineData("a b c\e-\ed", "a b")]
    [InlineData("\e1\e.", "one")]
    public void Emacs_keys_take_a_count(string keys, string line)
    {
        using Window window = Open().Run(": one two");
        window.Type(keys).Shows("$ " + line);
    }

    [Theory]
    [InlineData("f(a (b) c) d\e0%x", "f(a (b) c d")]
    [InlineData("f(a (b) c) d\e0ld%", "f d")]
    [InlineData("one two three\eFwciwX", "one X three")]
    [InlineData("one two three\eFwdaw", "one three")]
    [InlineData("a b/c d\eF/diW", "a  d")]
    [InlineData("echo \"a b\" c\e0ci\"X", "echo \"X\" c")]
    [InlineData("echo 'a b' c\eFbda'", "echo c")]
    [InlineData("$(a $(b) c)\eFbd2i(", "$()")]
    [InlineData("${a} ${b}\e0ci{X\e$.", "${X} ${X}")]
    public void Vi_has_matching_brackets_and_text_objects(string keys, string line)
    {
        using Window window = Open().Prepare("set -o vi");
        window.Type(keys).Shows("$ " + line);
    }

    private Window Open() => new(new Launch { Sandbox = sandbox });
}
