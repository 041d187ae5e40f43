using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace Posh.Text;

/// <summary>An immutable run of bytes. Slices share their storage. The default value is the empty string.</summary>
public readonly struct ByteString : IEquatable<ByteString>
{
    /// <summary>Storage up to this size may be kept alive by any slice of it.</summary>
    private const int SmallStorage = 256;

    private readonly byte[]? _storage;
    private readonly int _start;

    /// <summary>Wraps bytes that the caller will never change.</summary>
    public ByteString(byte[] storage, int start, int length)
    {
        _storage = storage;
        _start = start;
        Length = length;
    }

    /// <summary>Copies the bytes.</summary>
    public ByteString(ReadOnlySpan<byte> bytes)
        : this(bytes.ToArray(), 0, bytes.Length)
    {
    }

    public static ByteString Empty => default;

    public int Length { get; }

    public bool IsEmpty => Length == 0;

    public ReadOnlySpan<byte> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_storage, _start, Length);
    }

    public byte this[int index] => Span[index];

    public static implicit operator ReadOnlySpan<byte>(ByteString text) => text.Span;

    /// <summary>Encodes as UTF-8, and undoes the escapes of <see cref="ToString"/>.</summary>
    public static implicit operator ByteString(string text)
    {
        var bytes = new ByteBuffer(text.Length);
        bytes.Append(text);
        return bytes.Take();
    }

    public static bool operator ==(ByteString left, ByteString right) => left.Equals(right);

    public static bool operator !=(ByteString left, ByteString right) => !left.Equals(right);

    public static ByteString operator +(ByteString left, ByteString right) => Concat(left, right);

    public static ByteString FromNumber(long number)
    {
        Span<byte> digits = stackalloc byte[Numbers.MaxLength];
        Utf8Formatter.TryFormat(number, digits, out int length);
        return new ByteString(digits[..length]);
    }

    public static ByteString Concat(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third = default)
    {
        byte[] bytes = [.. first, .. second, .. third];
        return new ByteString(bytes, 0, bytes.Length);
    }

    public static ByteString Join(ReadOnlySpan<byte> separator, ReadOnlySpan<ByteString> items)
    {
        if (items.Length == 1)
        {
            return items[0];
        }

        var joined = new ByteBuffer();
        joined.AppendJoined(separator, items);
        return joined.Take();
    }

    /// <summary>
    /// Decodes UTF-8 for a message. An invalid byte becomes a lone surrogate (U+DC80 to U+DCFF), which
    /// <see cref="ByteBuffer.Append(string)"/> turns back into that byte.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            int character = Utf8.Decode(bytes, out int length);
            text.Append(character > char.MaxValue ? char.ConvertFromUtf32(character) : ((char)character).ToString());
            bytes = bytes[length..];
        }

        return text.ToString();
    }

    public ByteString Slice(int start, int length)
    {
        _ = Span.Slice(start, length);
        return new ByteString(_storage!, _start + start, length);
    }

    /// <summary>The same bytes, copied if they would otherwise keep much larger storage alive.</summary>
    public ByteString Compact() =>
        _storage is { Length: > SmallStorage } && Length < _storage.Length / 4 ? new ByteString(Span) : this;

    /// <summary>Whether this is exactly the first <paramref name="length"/> bytes of that storage.</summary>
    public bool IsPrefixOf(byte[] storage, int length) => _storage == storage && _start == 0 && Length == length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(ReadOnlySpan<byte> other) => Span.SequenceEqual(other);

    public bool Is(char only) => Length == 1 && Span[0] == only;

    public bool StartsWith(char first) => Length > 0 && Span[0] == first;

    public bool EndsWith(char last) => Length > 0 && Span[^1] == last;

    public bool Contains(char wanted) => Span.Contains((byte)wanted);

    public int IndexOf(char wanted) => Span.IndexOf((byte)wanted);

    public List<ByteString> Split(char separator)
    {
        List<ByteString> pieces = [];
        foreach (Range range in Span.Split((byte)separator))
        {
            pieces.Add(this[range]);
        }

        return pieces;
    }

    public static int CompareOrdinal(ByteString left, ByteString right) => left.Span.SequenceCompareTo(right.Span);

    public bool Equals(ByteString other) => Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is ByteString other && Equals(other);

    /// <summary>FNV-1a: keys are short names, and a seeded hash would cost a system call at start-up.</summary>
    public override int GetHashCode()
    {
        uint hash = 2166136261;
        foreach (byte item in Span)
        {
            hash = (hash ^ item) * 16777619;
        }

        return (int)hash;
    }

    public override string ToString() => Decode(Span);
}
