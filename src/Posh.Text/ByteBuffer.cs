using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Posh.Text;

/// <summary>A growable run of bytes: the <c>StringBuilder</c> of <see cref="ByteString"/>.</summary>
public sealed class ByteBuffer(int capacity = 0)
{
    /// <summary>A buffer larger than this is given away or dropped rather than kept for reuse.</summary>
    private const int ReusableCapacity = 64 * 1024;

    private byte[] _bytes = capacity == 0 ? [] : GC.AllocateUninitializedArray<byte>(capacity);

    /// <summary>Set it only to shorten the contents.</summary>
    public int Length { get; set; }

    public Span<byte> Span => _bytes.AsSpan(0, Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte item)
    {
        if (Length == _bytes.Length)
        {
            Grow(1);
        }

        _bytes[Length++] = item;
    }

    /// <summary>Appends an ASCII character.</summary>
    public void Append(char item) => Append((byte)item);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> items)
    {
        items.CopyTo(Reserve(items.Length));
        Length += items.Length;
    }

    public void Append(ByteString text) => Append(text.Span);

    /// <summary>Appends as UTF-8; see <see cref="ByteString.Decode"/> for invalid bytes.</summary>
    public void Append(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            Utf8.Encode(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text[i], text[++i]) : text[i], this);
        }
    }

    public void AppendRepeated(char item, int count)
    {
        if (count > 0)
        {
            Reserve(count)[..count].Fill((byte)item);
            Length += count;
        }
    }

    public void AppendNumber(long number)
    {
        Utf8Formatter.TryFormat(number, Reserve(Numbers.MaxLength), out int length);
        Length += length;
    }

    public void AppendJoined(ReadOnlySpan<byte> separator, ReadOnlySpan<ByteString> items)
    {
        for (int i = 0; i < items.Length; i++)
        {
            Append(i > 0 ? separator : default);
            Append(items[i]);
        }
    }

    /// <summary>Free space of at least <paramref name="count"/> bytes. Fill some, then call <see cref="Advance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Grow(count);
        }

        return _bytes.AsSpan(Length);
    }

    public void Advance(int count) => Length += count;

    /// <summary>Drops every NUL from <paramref name="start"/> on: no shell value can hold one.</summary>
    public void RemoveNuls(int start)
    {
        int first = Span[start..].IndexOf((byte)0);
        if (first < 0)
        {
            return;
        }

        int kept = start + first;
        foreach (byte item in Span[kept..])
        {
            if (item != 0)
            {
                _bytes[kept++] = item;
            }
        }

        Length = kept;
    }

    /// <summary>Drops the first NUL and all after it, for text that is to be a value.</summary>
    public void CutAtNul() => Length = Span.IndexOf((byte)0) is >= 0 and int nul ? nul : Length;

    public void Clear()
    {
        Length = 0;
        if (_bytes.Length > ReusableCapacity)
        {
            _bytes = [];
        }
    }

    /// <summary>Returns the contents and empties the buffer. Large contents are handed over, not copied.</summary>
    public ByteString Take()
    {
        bool handOver = _bytes.Length > ReusableCapacity && Length > _bytes.Length / 4;
        ByteString contents = handOver ? new ByteString(_bytes, 0, Length) : new ByteString(Span);
        Clear();
        return contents;
    }

    /// <summary>Hands over the contents without copying them, for a buffer that is not used again.</summary>
    public ByteString Detach()
    {
        var contents = new ByteString(_bytes, 0, Length);
        (_bytes, Length) = ([], 0);
        return contents.Compact();
    }

    public override string ToString() => ByteString.Decode(Span);

    private void Grow(int count)
    {
        // A size above the runtime's limit is left for it to refuse, as out of memory.
        long wanted = Math.Max((long)Length + count, Math.Clamp(2L * _bytes.Length, 64, Array.MaxLength));
        byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(wanted, int.MaxValue));
        Span.CopyTo(larger);
        _bytes = larger;
    }
}
