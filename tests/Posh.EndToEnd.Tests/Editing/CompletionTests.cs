namespace Posh.EndToEnd.Tests.Editing;

public sealed class CompletionTests : IDisposable
{
    private const string Setting = """
        mkdir bin 'my dir' ~/docs; : >bin/zz-program; : >bin/zz-plain; chmod +x bin/zz-program; PATH=$PWD/bin:$PATH
        for f in 'my file' "it's" 'a$b' README Ящик .hidden ~/docs/note "$(printf 'esc\033x')"; do : >"$f"; done
        alias yy_alias=cd; xx_function() { :; }; some_variable=1
        """;

    private readonly Window window = new Window().Prepare(Setting);

    public void Dispose() => window.Dispose();

    [Theory]
    [InlineData("zz", "zz-program ")]
    [InlineData("yy", "yy_alias ")]
    [InlineData("true | xx_", "true | xx_function ")]
    [InlineData("if x=1 getopt", "if x=1 getopt", "getopt   getopts")]
    [InlineData("echo \"$(unali", "echo \"$(unalias ")]
    [InlineData("command zz", "command zz-program ")]
    [InlineData("bin/z", "bin/zz-program ")]
    [InlineData("cat my\\ f", @"cat my\ file ")]
    [InlineData("cat 'my f", "cat 'my file' ")]
    [InlineData("cat it", @"cat it\'s ")]
    [InlineData("cat 'it", @"cat 'it'\''s' ")]
    [InlineData("cat \"a", "cat \"a\\$b\" ")]
    [InlineData("cat es", @"cat esc$'\x1b'x ")]
    [InlineData("cat rea", "cat README ")]
    [InlineData("cat ящ", "cat Ящик ")]
    [InlineData("cat .", "cat .hidden ")]
    [InlineData("cat ~/docs/", "cat ~/docs/note ")]
    [InlineData("cat \"$HOME\"/d", "cat \"$HOME\"/docs/")]
    [InlineData("cd >RE", "cd >README ")]
    [InlineData("x=bin:RE", "x=bin:README ")]
    [InlineData("cmd --file=RE", "cmd --file=README ")]
    [InlineData("cd my", @"cd my\ dir/")]
    [InlineData("yy_alias my", @"yy_alias my\ dir/")]
    [InlineData("echo $some_", "echo $some_variable ")]
    [InlineData("echo \"${some_", "echo \"${some_variable}")]
    [InlineData("echo '$some_", "echo '$some_")]
    [InlineData("unset some_", "unset some_variable ")]
    [InlineData("export some_", "export some_variable")]
    [InlineData("cat *ADM", "cat README ")]
    [InlineData("cat b*/*-pr", "cat bin/zz-program ")]
    [InlineData("cat m?", "cat m?", "my dir/  my file")]
    [InlineData("cat '*'ADM", "cat '*'ADM")]
    [InlineData("ls ~roo", "ls ~root/")]
    [InlineData("kill -TE", "kill -TERM ")]
    [InlineData("kill -s WI", "kill -s WINCH ")]
    [InlineData("trap : EX", "trap : EXIT ")]
    [InlineData("set -o pipe", "set -o pipefail ")]
    [InlineData("shopt -s nullg", "shopt -s nullglob ")]
    [InlineData("bind -q yank-l", "bind -q yank-last-arg ")]
    [InlineData("diff <(cat RE", "diff <(cat README ")]
    [InlineData("cd -", "cd -", "-L  -P  -e")]
    [InlineData("help ulim", "help ulimit ")]
    public void Tab_completes(string typed, string completed, params string[] menu) =>
        window.Type(typed + '\t').Shows([("$ " + completed).TrimEnd(), .. menu]).HasCursorAt(0, completed.Length + 2);

    [Fact]
    public void Alt_slash_offers_pathnames_whatever_the_command() =>
        window.Prepare("complete -W REST svc").Type("svc RE\e/RE\t").Shows("$ svc README REST");

    [Fact]
    public void Job_ids_are_completed() => window.Prepare("sleep 100 &").Type("fg \t").Shows("$ fg %1");

    [Fact]
    public void Tab_steps_through_a_menu() => window
        .Type("ls m\t").Shows(@"$ ls my\", "my dir/  my file")
        .Type("\t\t").Shows(@"$ ls my\ file", "my dir/  my file").Styles("my file", "7")
        .Type("\r\r").Shows(@"$ ls my\ file", "'my file'", "$");

    [Fact]
    public void Words_can_be_attached_to_a_command() =>
        window.Prepare("complete -W 'start stop' svc").Type("svc sto\tRE\t").Shows("$ svc stop README");

    [Fact]
    public void A_function_gets_the_words_and_changes_nothing() => window
        .Prepare("f() { leak=1; echo \"$1-$2-$#\"; }; complete -F f echo; (exit 3)").Type("echo 'a b' \t")
        .Shows(@"$ echo 'a b' echo-a\ b-3").Type("x$leak\r").EndsWith("a b echo-a b-3 x", "$");

    [Fact]
    public void The_manuals_example_works() => window
        .Prepare(Repository.CodeIn("docs/interactive.md", "complete_deploy") + "mkdir -p ~/sites/blog").Type("deploy sta\t\t")
        .Shows("$ deploy start blog");

    [Fact]
    public void Control_C_stops_a_function_that_hangs()
    {
        window.Prepare("f() { : >started; while :; do :; done; }; complete -F f cmd").Type("cmd \t");
        window.Until("the function", _ => File.Exists(window.Sandbox.PathOf("started"))).Type("\u0003x").Shows("$ cmd x");
    }

    [Fact]
    public void Completing_runs_none_of_the_text() => window
        .Prepare("f() { :; }; complete -F f cmd").Type("cmd $(>ran) `>ran`/\t ${x=$(>ran)}/\t $((x=1))/\t ${a[x=1]}/\t <(>ran)/\t\u0003")
        .Type("echo ra* \"[$x]\"\r").EndsWith("ra* []", "$");

    [Theory]
    [InlineData("src/de", "/er/b.c", "src/deep/er/b.c")]
    [InlineData("REA", "ME", "README")]
    [InlineData("REA", "DME x", "README x")]
    [InlineData("REA", "son", "REAson")]
    [InlineData("'my f", "' x", "'my file' x")]
    public void Tab_in_the_middle_of_a_word_does_not_damage_it(string before, string after, string completed) => window
        .Prepare("mkdir -p src/deep/er").Type($"ls {before}{after}{new string('\u0002', after.Length)}\t\u0005 end")
        .Until(completed, screen => screen.Text.Replace("  ", " ", StringComparison.Ordinal) == $"$ ls {completed} end");
}
