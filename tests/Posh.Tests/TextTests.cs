using System.Globalization;

namespace Posh.Tests;

public class TextTests
{
    private static readonly Gen<ByteString> AnyBytes =
        Gen.OneOf(Gen.Byte, Gen.OneOfConst("é日😀\uD7FF"u8.ToArray())).Array[0, 8].Select(bytes => new ByteString(bytes));

    [Fact]
    public void Any_bytes_survive_being_made_a_string() => AnyBytes.Draw(20_000).Should().OnlyContain(bytes => bytes.ToString() == bytes);

    [Fact]
    public void Text_splits_into_the_same_characters_from_either_end()
    {
        foreach (ByteString text in AnyBytes.Draw(20_000))
        {
            List<int> forwards = [], backwards = [];
            for (int start = 0, length; start < text.Length; start += length)
            {
                forwards.Add(Utf8.Decode(text[start..], out length));
            }

            for (int end = text.Length, length; end > 0; end -= length)
            {
                backwards.Insert(0, Utf8.DecodeLast(text[..end], out length));
            }

            backwards.Should().Equal(forwards);
        }
    }

    [Fact]
    public void Decimal_numbers_are_read_as_the_runtime_reads_them()
    {
        var texts = Seeded.Joined(4, "-", "+", " ", "0", "7", "8", "9", "922337203685477580", "1844674407370955161", "x");
        foreach (string text in texts.Draw(20_000))
        {
            long? expected = long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : null;
            (Numbers.TryParseDecimal((ByteString)text, out number) ? number : (long?)null).Should().Be(expected, "'{0}' is read", text);
        }
    }

    [Theory]
    [InlineData(EscapeStyle.Echo, @"a\0101\tb\cnever", "aA\tb")]
    [InlineData(EscapeStyle.Echo, @"\x41\q\", @"\x41\q\")]
    [InlineData(EscapeStyle.Format, @"\1011\0101", "A1\b1")]
    [InlineData(EscapeStyle.DollarSingleQuotes, @"\cA\c?\c\\\'\x41g\e", "\u0001\u007f\u001c'Ag\e")]
    public void Each_notation_has_its_own_escapes(EscapeStyle style, string text, string expected)
    {
        var output = new ByteBuffer();
        Escapes.Expand((ByteString)text, style, output);
        output.ToString().Should().Be(expected);
    }
}
