using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>An <c>argv</c> or <c>envp</c> in one block of native memory.</summary>
public sealed unsafe class CStringArray : IDisposable
{
    public CStringArray(ReadOnlySpan<ByteString> items)
    {
        nuint size = (nuint)(items.Length + 1) * (nuint)sizeof(byte*);
        foreach (ByteString item in items)
        {
            size += (nuint)item.Length + 1;
        }

        Pointer = (byte**)NativeMemory.Alloc(size);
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

    public void Dispose()
    {
        NativeMemory.Free(Pointer);
        Pointer = null;
    }
}
