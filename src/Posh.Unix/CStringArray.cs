using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>An <c>argv</c> or <c>envp</c> in one block of native memory.</summary>
public sealed unsafe class CStringArray : IDisposable
{
    public CStringArray(ReadOnlySpan<ByteString> items)
    {
        Pointer = (byte**)NativeMemory.Alloc((nuint)SizeOf(items));
        byte* next = (byte*)(Pointer + items.Length + 1);
        for (int i = 0; i < items.Length; i++)
        {
            Pointer[i] = next;
            CString.From(items[i], new Span<byte>(next, items[i].Length + 1));
            next += items[i].Length + 1;
        }

        Pointer[items.Length] = null;
    }

    internal byte** Pointer { get; private set; }

    /// <summary>As the system counts it against its limit on arguments.</summary>
    public static long SizeOf(ReadOnlySpan<ByteString> items)
    {
        long size = (items.Length + 1L) * sizeof(byte*);
        foreach (ByteString item in items)
        {
            size += item.Length + 1L;
        }

        return size;
    }

    public void Dispose()
    {
        NativeMemory.Free(Pointer);
        Pointer = null;
    }
}
