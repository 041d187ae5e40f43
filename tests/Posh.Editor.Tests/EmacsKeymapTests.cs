namespace Posh.Editor.Tests;

public class EmacsKeymapTests
{
    [Theory]
    [InlineData("bc<C-a>a<C-e>d", "abcd")]
    [InlineData("bc<Home>a<End>d", "abcd")]
    [InlineData("ad<C-b>bc<Left><Left><C-f><Right>!", "abc!d")]
    [InlineData("one two-three<M-b><M-b>!<M-f>?", "one !two?-three")]
    [InlineData("one two<C-Left><C-Left>!<C-Right>?", "!one? two")]
    [InlineData("one two<Esc>b!", "one !two")]
    [InlineData("abcd<BS><C-a><C-d><Del>", "c")]
    [InlineData("ae\u0301日<BS><BS>", "a")]
    [InlineData("one two<M-b><C-k><C-a><C-y>", "twoone ")]
    [InlineData("one two<M-b><C-u><C-e><C-y>", "twoone ")]
    [InlineData("a b/c d/e<C-w>", "a b/c ")]
    [InlineData("a b/c<M-BS>", "a b/")]
    [InlineData("one two<C-a><M-d>", " two")]
    [InlineData("a b c<C-w><C-w>x <C-y>", "a x b c")]
    [InlineData("one<C-u>two<C-u><C-y><M-y>", "one")]
    [InlineData("one<C-u>two<C-u><C-y><M-y><M-y>", "two")]
    [InlineData("sl<C-t>", "ls")]
    [InlineData("abc<C-a><C-f><C-t>!", "ba!c")]
    [InlineData("one, two<M-t>", "two, one")]
    [InlineData("été TWO tHREE<C-a><M-u><M-l><M-c>", "ÉTÉ two Three")]
    [InlineData("one two<C-_>", "one")]
    [InlineData("one two<C-w><C-x><C-u>", "one two")]
    [InlineData("a<C-v><Tab><C-v><C-c>", "a\t\u0003")]
    [InlineData("a<M-CR>b<Up>!<Down>?", "a!\nb?")]
    [InlineData("'a<Left><CR>b'", "'a\nb'")]
    [InlineData("a<M-CR>b<M-#>", "#a\n#b")]
    [InlineData("ls<C-x><C-e>", "ls edited")]
    public void Editing(string keys, string command) => new Bench().Type(Keys.Of(keys + "<CR>")).Run().Should().Be(command);

    [Theory]
    [InlineData("<Up>", "make test")]
    [InlineData("<Up><Up><Up>", "git add x")]
    [InlineData("git<Up><Up>", "git add x")]
    [InlineData("git<Up><Up><Up><Up><Down>", "git add x")]
    [InlineData("git<C-p><C-n>", "git")]
    [InlineData("<Up><BS><M-r>", "make test")]
    [InlineData("<M-<>", "git init")]
    [InlineData("x<M-<><M->>", "x")]
    [InlineData("cat <M-.>", "cat test")]
    [InlineData("cat <M-.><M-.><M-.><M-.>", "cat x")]
    [InlineData("<C-r>git", "git log")]
    [InlineData("<C-r>git<C-r><C-r>", "git init")]
    [InlineData("<C-r>git<C-r><C-r><C-s>", "git add x")]
    [InlineData("<C-r>git a<BS>", "git log")]
    [InlineData("<C-r>add<C-k>rm", "git rm")]
    [InlineData("<C-r>add<Esc><Up>", "git init")]
    [InlineData("mine<C-r>git<C-g>", "mine")]
    [InlineData("<C-r>log<Esc><C-r><C-r><C-r>", "git log")]
    [InlineData("git a<Right>", "git add x")]
    [InlineData("ma<End>", "make test")]
    [InlineData("gi<M-f>", "git")]
    [InlineData("ma", "ma")]
    public void Using_the_history(string keys, string command) =>
        new Bench().Remember("git init", "git add x", "git log", "make test", "make test")
            .Type(Keys.Of(keys + "<CR>")).Run().Should().Be(command);

    [Theory]
    [InlineData("x b<Tab>", "x beta ")]
    [InlineData("x d<Tab>", "x dir/")]
    [InlineData("x a<Tab>", "x alp")]
    [InlineData("x a<Tab><Tab><CR>", "x alpha ")]
    [InlineData("x a<Tab><Tab><Tab>!", "x alps!")]
    [InlineData("x a<Tab><S-Tab> ", "x alps ")]
    [InlineData("x a<Tab><Tab><Esc>", "x alp")]
    [InlineData("x b y<Left><Left><Tab>!", "x beta !y")]
    [InlineData("x z<Tab>", "x z")]
    public void Completing(string keys, string command) =>
        new Bench { Files = ["alpha", "alps", "beta", "dir/"] }.Type(Keys.Of(keys + "<CR>")).Run().Should().Be(command);

    [Theory]
    [InlineData("<C-d>", Outcome.EndOfFile)]
    [InlineData("a<C-c>", Outcome.Interrupted)]
    [InlineData("<C-r>a<C-c>", Outcome.Interrupted)]
    [InlineData("'a<CR><C-d>", Outcome.Accepted)]
    [InlineData("a", Outcome.Closed)]
    public void Every_outcome_puts_the_terminal_back(string keys, Outcome outcome)
    {
        Bench bench = new Bench().Type(Keys.Of(keys));
        bench.Run();
        (bench.Outcome, bench.Mode, bench.Screen.BracketsPaste).Should().Be((outcome, InputMode.Original, false));
    }

    [Fact]
    public void The_kill_ring_outlasts_the_command()
    {
        Bench bench = new Bench().Type(Keys.Of("kept<C-u><CR><C-y><CR>"));
        bench.Run();
        bench.Run().Should().Be("kept");
    }
}
