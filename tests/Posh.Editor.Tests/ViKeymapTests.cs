namespace Posh.Editor.Tests;

public class ViKeymapTests
{
    private const string Line = "one two.three  four<Esc>";

    [Theory]
    [InlineData("0", 0)]
    [InlineData("0l", 1)]
    [InlineData("03 ", 3)]
    [InlineData("099l", 18)]
    [InlineData("2h", 16)]
    [InlineData("99h", 0)]
    [InlineData("02w", 7)]
    [InlineData("02W", 15)]
    [InlineData("099w", 18)]
    [InlineData("0e", 2)]
    [InlineData("0ee", 6)]
    [InlineData("02E", 12)]
    [InlineData("2b", 8)]
    [InlineData("2B", 4)]
    [InlineData("0$", 18)]
    [InlineData("^", 0)]
    [InlineData("5|", 4)]
    [InlineData("|", 0)]
    [InlineData("99|", 18)]
    [InlineData("02ft", 8)]
    [InlineData("0t.", 6)]
    [InlineData("Fo", 16)]
    [InlineData("T.", 8)]
    [InlineData("0fo;", 16)]
    [InlineData("0fo;2,", 0)]
    public void Motions(string keys, int position) => Run(Line + keys + "i!").IndexOf('!').Should().Be(position);

    [Theory]
    [InlineData("0a!", "o!ne two.three  four")]
    [InlineData("0A!<Esc>I?", "?one two.three  four!")]
    [InlineData("0RONE!!<BS><Esc>", "ONE!two.three  four")]
    [InlineData("0cw1", "1 two.three  four")]
    [InlineData("02cW1", "1  four")]
    [InlineData("0ct.1", "1.three  four")]
    [InlineData("cb1", "one two.three  1r")]
    [InlineData("cc1", "1")]
    [InlineData("S1", "1")]
    [InlineData("0wC1", "one 1")]
    [InlineData("03r-i!", "--!- two.three  four")]
    [InlineData("h9r-", "one two.three  fo--")]
    [InlineData("05~i!", "ONE T!wo.three  four")]
    [InlineData("xx", "one two.three  fo")]
    [InlineData("099x", "")]
    [InlineData("3X", "one two.three  r")]
    [InlineData("0dw", "two.three  four")]
    [InlineData("02d2w", "four")]
    [InlineData("0de", " two.three  four")]
    [InlineData("bdw", "one two.three  ")]
    [InlineData("dl", "one two.three  fou")]
    [InlineData("0df.", "three  four")]
    [InlineData("dF.", "one twor")]
    [InlineData("d0", "r")]
    [InlineData("0wd$", "one ")]
    [InlineData("0wD", "one ")]
    [InlineData("dd", "")]
    [InlineData("0xp", "noe two.three  four")]
    [InlineData("0yw2Pi!", "one one! one two.three  four")]
    [InlineData("bYi!<Esc>$p", "one two.three  !fourfour")]
    [InlineData("yyp", "one two.three  fourone two.three  four")]
    [InlineData("0dwu", "one two.three  four")]
    [InlineData("0cw1<Esc>xuu", "one two.three  four")]
    [InlineData("0xxU", "")]
    [InlineData("0dw.", ".three  four")]
    [InlineData("02x.", "two.three  four")]
    [InlineData("0x3..", ".three  four")]
    [InlineData("0d2w.", "four")]
    [InlineData("0d2w1.", "three  four")]
    [InlineData("0cw12<Esc>w.", "12 12.three  four")]
    [InlineData("A!<Esc>0yw.", "one two.three  four!!")]
    [InlineData("#", "#one two.three  four")]
    [InlineData("v", "one two.three  four edited")]
    [InlineData("A<C-w><C-w>", "one two.")]
    [InlineData("bi<C-u>x", "x")]
    [InlineData("A<C-v><Esc><BS><BS>", "one two.three  fou")]
    [InlineData("0@a", "[one] two.three  four")]
    [InlineData("@z", "one two.three  four")]
    [InlineData("@r", "one two.three  four")]
    public void Changes(string keys, string command) => Run(Line + keys).Should().Be(command);

    [Theory]
    [InlineData("k", "make all")]
    [InlineData("2-i!", "!cc -c b.c")]
    [InlineData("3kj", "cc -c b.c")]
    [InlineData("3k2+", "make all")]
    [InlineData("k9j", "new")]
    [InlineData("9k", "new")]
    [InlineData("G", "cc -c a.c")]
    [InlineData("2G", "cc -c b.c")]
    [InlineData("kxu", "make all")]
    [InlineData("2kxxU", "cc -c b.c")]
    [InlineData("2kxkj", "c -c b.c")]
    [InlineData("/-c<CR>", "cc -c b.c")]
    [InlineData("/-c<CR>n", "cc -c a.c")]
    [InlineData("/-c<CR>nN", "cc -c b.c")]
    [InlineData("/-c<CR>/<CR>", "cc -c a.c")]
    [InlineData("/c*[a].c<CR>", "cc -c a.c")]
    [InlineData("/^a<CR>", "new")]
    [InlineData("/^m<CR>", "make all")]
    [InlineData("G?all<CR>", "make all")]
    [InlineData("_!", "new all!")]
    [InlineData("1_", "new make")]
    [InlineData("1v", "cc -c a.c edited")]
    public void History(string keys, string command) => Run("new<Esc>" + keys).Should().Be(command);

    [Theory]
    [InlineData("x a<Esc>\\!", "x alp!")]
    [InlineData("x be<Esc>h\\!", "x beta !")]
    [InlineData("x d<Esc>\\!", "x dir/!")]
    [InlineData("x a y<Esc>b*!", "x alpha alps! y")]
    public void Pathnames(string keys, string command) => Run(keys).Should().Be(command);

    [Fact]
    public void Equals_lists_the_matches_and_draws_the_line_again() =>
        Create().Type(Keys.Of("x a<Esc>=")).Look(screen => (screen.Text, screen.Cursor))
            .Should().Be(("$ x a\nalpha  alps\n$ x a", (2, 4)));

    [Theory]
    [InlineData("l")]
    [InlineData("w")]
    [InlineData("e")]
    [InlineData("0h")]
    [InlineData("0b")]
    [InlineData("0X")]
    [InlineData("fz")]
    [InlineData(";")]
    [InlineData("dz")]
    [InlineData("q")]
    [InlineData("n")]
    [InlineData("j")]
    [InlineData("9G")]
    [InlineData("9_")]
    [InlineData("/zz<CR>")]
    public void An_error_alerts_and_changes_nothing(string keys)
    {
        Bench bench = Create().Type(Keys.Of("ab<Esc>" + keys + "<CR>"));
        (bench.Run(), bench.Screen.Bells).Should().Be(("ab", 1));
    }

    [Fact]
    public void Escape_and_a_quick_key_are_two_keys() => Create().Type("ab\e0ix\e\r").Run().Should().Be("xab");

    [Fact]
    public void Dot_repeats_a_change_from_an_earlier_line()
    {
        Bench bench = Create().Type(Keys.Of("a<Esc>A!<CR>b<Esc>..<CR>"));
        bench.Run();
        bench.Run().Should().Be("b!!");
    }

    [Fact]
    public void Commands_keep_to_one_line_of_several() => Run("'a<CR>b<CR>c'<Esc>kddkA!").Should().Be("'a!\nc'");

    private static string Run(string keys) => Create().Type(Keys.Of(keys + "<CR>")).Run();

    private static Bench Create() => new Bench
    {
        Options = new EditorOptions(Vi: true),
        Files = ["alpha", "alps", "beta", "dir/"],
        Aliases = { ["_a"] = "i[\eea]\e", ["_r"] = "@r@r" },
    }.Remember("cc -c a.c", "cc -c b.c", "make all");
}
