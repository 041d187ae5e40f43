using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>Reads lines from a regular file in blocks, and keeps its offset, as others can see it, at the end of the last line.</summary>
internal sealed class ReadAhead
{
    private const int SmallestBlock = 256, LargestBlock = 4096;

    private readonly byte[] _block = GC.AllocateUninitializedArray<byte>(LargestBlock);
    private int _descriptor;
    private int _size = LargestBlock;

    // The bytes that follow the last line, and the offset of the first. A seek that lands elsewhere shows that they are stale.
    private int _start;
    private int _end;
    private long _offset;

    /// <summary>The file's offset is still at the end of the block. That lasts only until the shell's next contact.</summary>
    private bool _owesSeek;

    /// <summary>The bytes hold only until anything could have told the script that the file has changed: a call, or the time.</summary>
    private (int Contacts, long Time) _readAt;

    /// <summary>Appends up to the delimiter, or a part of that. Returns the count as <c>read</c> does.</summary>
    /// <param name="isShared">Another descriptor or process has the same offset.</param>
    public int Read(int descriptor, byte delimiter, int most, bool isShared, ByteBuffer line)
    {
        int length = LineLength(delimiter, most);
        if (length > 0 && _readAt == (Contact.Count, Environment.TickCount64) && (_owesSeek || TrySkip(length)))
        {
            return Consume(length, line);
        }

        // Bytes that went stale were read in vain, so the next block is no larger than a line needs.
        _size = length > 0 ? SmallestBlock : Math.Min(2 * _size, LargestBlock);
        Forget();
        int count = Descriptor.Read(_descriptor = descriptor, _block.AsSpan(0, _size));
        if (count <= 0)
        {
            return count;
        }

        (_start, _end, _readAt) = (0, count, (Contact.Count, Environment.TickCount64));
        length = Consume(LineLength(delimiter, most) is > 0 and int whole ? whole : count, line);
        _owesSeek = length < count;
        if (isShared)
        {
            Settle();
        }

        return length;
    }

    /// <summary>Moves the file's offset back to the end of the last line read.</summary>
    public void Settle()
    {
        if (_owesSeek)
        {
            (_offset, _owesSeek) = (Descriptor.Seek(_descriptor, _start - _end, SeekOrigin.Current), false);
        }
    }

    public void Forget()
    {
        Settle();
        _start = _end;
    }

    /// <summary>0 if the block does not hold all that is wanted.</summary>
    private int LineLength(byte delimiter, int most)
    {
        Span<byte> ahead = _block.AsSpan(_start, Math.Min(most, _end - _start));
        return ahead.IndexOf(delimiter) is >= 0 and int index ? index + 1 : ahead.Length == most ? most : 0;
    }

    private bool TrySkip(int length)
    {
        bool isWhereLeft = Descriptor.Seek(_descriptor, length, SeekOrigin.Current) == _offset + length;
        if (!isWhereLeft)
        {
            Descriptor.Seek(_descriptor, -length, SeekOrigin.Current);
        }

        return isWhereLeft;
    }

    private int Consume(int length, ByteBuffer line)
    {
        line.Append(_block.AsSpan(_start, length));
        (_start, _offset) = (_start + length, _offset + length);
        return length;
    }
}
