namespace Posh.Editor.Tests;

public class KeyDecoderTests
{
    [Theory]
    [InlineData("aé日", "Text Text Text")]
    [InlineData("\r\n\t\u007f\b\u0001\u001f", "Enter Enter Tab Backspace Backspace Ctrl-A Ctrl-_")]
    [InlineData("\e[A\eOB\e[C\eOD", "Up Down Right Left")]
    [InlineData("\e[H\e[1~\e[7~\eOH\e[F\e[4~\e[8~", "Home Home Home Home End End End")]
    [InlineData("\e[1;5C\e[1;3D\eOc\e[3;5~\e[1;2A\e[Z", "Ctrl-Right Alt-Left Ctrl-Right Ctrl-Delete Up Shift-Tab")]
    [InlineData("\ef\e\u007f\e\r\e", "Alt-f Alt-Backspace Alt-Enter Escape")]
    [InlineData("\e\e[A", "Escape Up")]
    [InlineData("\e[15~\e[[A\e[<0;1;1Mx", "Unknown Unknown Unknown Text")]
    [InlineData("\e[1\r", "Unknown Enter")]
    public void Keys_have_names(string bytes, string names) =>
        string.Join(' ', KeyDecoder.DecodeAll(bytes).Select(key => key.Name)).Should().Be(names);

    [Fact]
    public void A_broken_character_does_not_swallow_the_next_key() =>
        KeyDecoder.DecodeAll(new ByteString([0xE6, (byte)'\r'])).Should()
            .Equal(new Key(Key.Text, new ByteString([0xE6])), new Key("Enter", "\r"));

    [Fact]
    public void A_paste_is_one_key_with_plain_newlines() =>
        KeyDecoder.DecodeAll("\e[200~a\r\nb\rc\0\u0003\e[20\e[201~x").Should()
            .Equal(new Key(Key.Paste, "a\nb\nc\u0003\e[20"), new Key(Key.Text, "x"));

    [Theory]
    [InlineData("one\rtwo\r")]
    [InlineData("\e[200~one\e[201~\rtwo\r")]
    public void Nothing_is_read_past_Enter(string typed)
    {
        Bench bench = new Bench().Type(typed);
        bench.Run().Should().Be("one");
        bench.Unread.Should().Be("two\r");
    }

    [Fact]
    public void A_paste_that_stalls_is_still_a_paste() =>
        new Bench().Type("\e[200~a", "\rb\e[201~", "\r").Run().Should().Be("a\nb");

    [Fact]
    public void Control_C_gets_out_of_a_paste_that_never_ends() =>
        new Bench().Type("\e[200~a", "\u0003", "\r").Run().Should().Be("a");
}
