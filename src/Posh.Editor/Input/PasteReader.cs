using Posh.Text;

namespace Posh.Editor;

/// <summary>Reads what a terminal has bracketed as a paste, as one key.</summary>
internal static class PasteReader
{
    private const byte ControlC = 3;
    private const int Forever = -1;

    public static ReadOnlySpan<byte> Start => "\e[200~"u8;

    private static ReadOnlySpan<byte> End => "\e[201~"u8;

    /// <summary>Call it after <see cref="Start"/>. It reads nothing past the end.</summary>
    /// <param name="patience">The milliseconds of silence after which a Ctrl-C is taken for a key.</param>
    public static Key Read(IByteSource source, int patience)
    {
        var pasted = new ByteBuffer();
        while (!pasted.Span.EndsWith(End))
        {
            Span<byte> space = pasted.Reserve(End.Length)[..ShortestWayToEnd(pasted.Span)];
            int count = source.Read(space, patience);
            if (count == 0)
            {
                // A stalled paste must not turn into typed commands. Only a person's Ctrl-C gets out of it.
                count = source.Read(space[..1], Forever);
                count = space[0] == ControlC ? -1 : count;
            }

            if (count < 0)
            {
                return PasteOf(pasted.Span);
            }

            pasted.Advance(count);
        }

        return PasteOf(pasted.Span[..^End.Length]);
    }

    private static int ShortestWayToEnd(ReadOnlySpan<byte> pasted)
    {
        int matched = End.Length - 1;
        while (!pasted.EndsWith(End[..matched]))
        {
            matched--;
        }

        return End.Length - matched;
    }

    private static Key PasteOf(ReadOnlySpan<byte> pasted)
    {
        var text = new ByteBuffer(pasted.Length);
        for (int i = 0; i < pasted.Length; i++)
        {
            if (pasted[i] != 0 && !pasted[i..].StartsWith("\r\n"u8))
            {
                text.Append(pasted[i] == '\r' ? (byte)'\n' : pasted[i]);
            }
        }

        return new Key(Key.Paste, text.Take());
    }
}
