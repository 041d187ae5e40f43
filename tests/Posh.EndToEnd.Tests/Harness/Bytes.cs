using System.Buffers;
using System.Text;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>UTF-8 that loses nothing: a byte XX that is not valid UTF-8 is the character <c>\uDCXX</c>, as in case files.</summary>
public static class Bytes
{
    private const int Escape = 0xDC00;

    public static byte[] Encode(string text)
    {
        var bytes = new ArrayBufferWriter<byte>();
        for (ReadOnlySpan<char> rest = text; !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out Rune rune, out int used) == OperationStatus.Done)
            {
                bytes.Advance(rune.EncodeToUtf8(bytes.GetSpan(4)));
            }
            else
            {
                bytes.Write([checked((byte)(rest[0] - Escape))]);
            }

            rest = rest[used..];
        }

        return bytes.WrittenSpan.ToArray();
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new ArrayBufferWriter<char>();
        while (!bytes.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(bytes, out Rune rune, out int used) == OperationStatus.Done)
            {
                text.Advance(rune.EncodeToUtf16(text.GetSpan(2)));
                bytes = bytes[used..];
            }
            else
            {
                text.Write([(char)(Escape + bytes[0])]);
                bytes = bytes[1..];
            }
        }

        return text.WrittenSpan.ToString();
    }
}
