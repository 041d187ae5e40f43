using Posh.Text;

namespace Posh.Editor;

internal interface IByteSource
{
    /// <summary>Reads at least one byte. Returns 0 if none came in time (-1 waits for ever), and -1 if none ever will.</summary>
    int Read(Span<byte> buffer, int milliseconds);
}

/// <summary>Input that has all arrived.</summary>
internal sealed class FixedByteSource(ByteString bytes) : IByteSource
{
    private ByteString _unread = bytes;

    public int Read(Span<byte> buffer, int milliseconds)
    {
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count == 0 ? -1 : count;
    }
}
