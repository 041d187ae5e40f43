namespace Posh.Editor.Tests;

public class EditBufferTests
{
    [Fact]
    public void Undo_takes_back_one_step_and_restores_the_cursor()
    {
        var buffer = new EditBuffer();
        buffer.Insert("hello"u8);
        buffer.EndStep();
        buffer.Cursor = 2;
        buffer.Replace(1, 4, "ipp"u8);
        buffer.Delete(0, 1);
        buffer.Text.ToString().Should().Be("ippo");

        buffer.Undo().Should().BeTrue();
        (buffer.Text.ToString(), buffer.Cursor).Should().Be(("hello", 2));
        buffer.Undo().Should().BeTrue();
        buffer.Undo().Should().BeFalse();
        buffer.Length.Should().Be(0);
    }

    [Fact]
    public void Moving_vertically_keeps_the_column_where_it_can()
    {
        var buffer = new EditBuffer();
        buffer.Load("x\néééé\nabc"u8);
        buffer.MoveVertically(-1).Should().BeTrue();
        buffer.Cursor.Should().Be(2 + 6);
        buffer.MoveVertically(-1).Should().BeTrue();
        buffer.Cursor.Should().Be(1);
        buffer.MoveVertically(-1).Should().BeFalse();
    }

    [Theory]
    [InlineData("e\u0301\u0323", 1)]
    [InlineData("日", 2)]
    [InlineData("👍🏽", 4)]
    [InlineData("कि", 2)]
    [InlineData("கொ", 2)]
    [InlineData("👩\u200d💻", 2)]
    [InlineData("🇫🇷", 2)]
    [InlineData("❤\ufe0f", 2)]
    [InlineData("\u202e", 0)]
    public void A_character_is_what_a_reader_takes_for_one(string character, int width)
    {
        ByteString one = character, two = one + one;
        Characters.Next(two, 0).Should().Be(one.Length);
        Characters.Previous(two, two.Length).Should().Be(one.Length);
        Characters.Width(one).Should().Be(width);
    }
}
