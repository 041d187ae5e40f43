using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>Converts to and from NUL-terminated strings.</summary>
internal static unsafe class CString
{
    /// <summary>A size for scratch space on the stack that holds almost every path.</summary>
    public const int Scratch = 256;

    /// <summary>The text and a NUL, in <paramref name="scratch"/> if they fit.</summary>
    public static Span<byte> From(ReadOnlySpan<byte> text, Span<byte> scratch = default)
    {
        Span<byte> terminated = text.Length < scratch.Length ? scratch : new byte[text.Length + 1];
        text.CopyTo(terminated);
        terminated[text.Length] = 0;
        return terminated;
    }

    public static ReadOnlySpan<byte> View(byte* text) => MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text);

    public static ByteString Copy(byte* text) => new(View(text));

    /// <summary>Copies a string that libc allocated, and frees it.</summary>
    public static ByteString? Adopt(byte* text)
    {
        ByteString? copy = text == null ? default(ByteString?) : Copy(text);
        NativeMemory.Free(text);
        return copy;
    }
}
