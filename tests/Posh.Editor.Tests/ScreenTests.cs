namespace Posh.Editor.Tests;

public class ScreenTests
{
    [Theory]
    [InlineData("12345678", "$ 12345678", 1, 0)]
    [InlineData("123456789", "$ 12345678\n9", 1, 1)]
    [InlineData("123456789<BS><BS>", "$ 1234567", 0, 9)]
    [InlineData("123456789<C-a>0", "$ 01234567\n89", 0, 3)]
    [InlineData("1234567日<Left>", "$ 1234567\n日", 1, 0)]
    [InlineData("日本e\u0301😀<Left>", "$ 日本e\u0301😀", 0, 7)]
    [InlineData("<C-v><C-a>\u202e", "$ ^A<202e>", 1, 0)]
    [InlineData("a<C-v><Tab>b", "$ a     b", 0, 9)]
    [InlineData("'a<CR>b", "$ 'a\n> b", 1, 3)]
    [InlineData("'a<CR>b<BS><BS>", "$ 'a", 0, 4)]
    public void The_text_and_the_cursor_are_where_they_belong(string keys, string text, int row, int column) =>
        new Bench(columns: 10).Type(Keys.Of(keys)).Look(screen => (screen.Text, screen.Cursor)).Should()
            .Be((text, (row, column)));

    [Fact]
    public void An_invalid_byte_is_spelled_out_and_kept()
    {
        Bench bench = new Bench().Type("a\udcffb", "\r");
        (bench.Run(), bench.Screen.Text).Should().Be(("a\udcffb", @"$ a\xffb"));
    }

    [Theory]
    [InlineData("\e[31mred\e[0m> ")]
    [InlineData("\u0001\e[31m\u0002red\u0001\e[0m\u0002> ")]
    [InlineData("\e]0;title\a\e[31mred\e(B\e[m> ")]
    public void Escape_sequences_in_a_prompt_have_no_width(string prompt) =>
        new Bench { Prompt = "top\n" + prompt }.Type(Keys.Of("ab<C-a>x"))
            .Look(screen => (screen.Text, screen.Cursor, screen.StyleOf("red"))).Should().Be(("top\nred> xab", (1, 6), "31"));

    [Fact]
    public void A_command_that_fills_its_row_leaves_no_blank_line()
    {
        Bench bench = new Bench(columns: 10).Type(Keys.Of("12345678<CR>"));
        bench.Run();
        bench.Screen.Cursor.Should().Be((1, 0));
    }

    [Fact]
    public void Output_without_a_newline_is_kept()
    {
        var bench = new Bench();
        bench.Write("partial"u8);
        bench.Look(screen => screen.Text).Should().Be("partial%\n$");
    }

    [Theory]
    [InlineData(8, "above\n$ 123456\n78901234\n5")]
    [InlineData(30, "above\n$ 123456789012345")]
    public void A_resize_leaves_one_copy(int columns, string text)
    {
        var bench = new Bench(columns: 12);
        bench.Write("above\r\n"u8);
        bench.Type("123456789012345").Then(Wake.Resize, () => bench.Screen.Resize(columns, 10));
        bench.Look(screen => screen.Text).Should().Be(text);
    }

    [Fact]
    public void A_command_taller_than_the_screen_scrolls_and_is_left_whole()
    {
        const string Paste = "\e[200~1\n2\n3\n4\n5\e[201~";
        new Bench(rows: 3).Type(Paste).Look(screen => screen.Text).Should().Be("> 3\n> 4\n> 5");
        Bench bench = new Bench(rows: 3).Type(Paste).Type(Keys.Of("<Up><Up><Up><Up>"));
        bench.Look(screen => screen.Text).Should().Be("$ 1\n> 2\n> 3");
        bench.Screen.TextWithScrollback.Should().Be("$ 1\n> 2\n> 3\n> 4\n> 5^C");
    }

    [Fact]
    public void A_notice_appears_above_the_command() =>
        new Bench().Type("ab").Then(Wake.Business).Type("c").Look(screen => screen.Text).Should().Be("notice\n$ abc");

    [Fact]
    public void A_suggestion_is_grey_and_goes_with_Enter()
    {
        new Bench().Remember("make test").Type("ma").Look(screen => (screen.Text, screen.Cursor, screen.StyleOf("ke")))
            .Should().Be(("$ make test", (0, 4), "90"));
        Bench bench = new Bench().Remember("make test").Type("ma", "\r");
        bench.Run();
        bench.Screen.Text.Should().Be("$ ma");
    }

    [Fact]
    public void Without_colour_a_suggestion_is_faint() =>
        new Bench { Options = new EditorOptions(Colour: false) }.Remember("make test").Type("ma")
            .Look(screen => (screen.StyleOf("ma"), screen.StyleOf("ke"))).Should().Be(("", "2"));

    [Fact]
    public void The_menu_is_in_columns_and_marks_the_choice() =>
        new Bench(columns: 12) { Files = ["a1", "a2", "a3", "a4", "a5"] }.Type(Keys.Of("a<Tab><Tab><Right>"))
            .Look(screen => (screen.Text, screen.StyleOf("a3"))).Should().Be(("$ a3\na1  a3  a5\na2  a4", "7"));

    [Fact]
    public void One_long_name_does_not_spread_out_a_menu() =>
        new Bench(columns: 70) { Files = [.. Enumerable.Range(10, 23).Select(n => $"a{n}"), "a-name-much-longer-than-the-rest"] }
            .Type("a\t").Look(screen => screen.Text.Split('\n')[2]).Should().EndWith("a29  a31  a-…");

    [Fact]
    public void A_long_menu_scrolls() =>
        new Bench(columns: 20, rows: 6) { Files = [.. Enumerable.Range(1, 9).Select(n => $"a-long-name-{n}")] }
            .Type(Keys.Of("a<Tab><S-Tab>")).Look(screen => screen.Text)
            .Should().Be("$ a-long-name-9\na-long-name-8\na-long-name-9\nrows 8 to 9 of 9");
}
