using System.Runtime.CompilerServices;

namespace Posh.Text;

/// <summary>
/// Tells recursive code when the stack is about to run out. The runtime's own check needs /proc, so this one
/// compares addresses. The default guard never objects.
/// </summary>
public readonly struct StackGuard
{
    /// <summary>Room for reporting the error, unwinding, and a garbage collection on the way.</summary>
    private const long Reserve = 96 * 1024;

    private readonly nint _floor;
    private readonly long _spare;

    /// <summary>Guards a stack of <paramref name="size"/> bytes that grows down from <paramref name="top"/>.</summary>
    public StackGuard(nint top, long size)
    {
        _spare = Math.Min(Reserve, size / 2);
        _floor = top - (nint)(size - _spare);
    }

    /// <summary>Has the kernel give the stack its addresses now, by reading one near its end.</summary>
    public void Extend() => _ = Volatile.Read(ref Unsafe.AddByteOffset(ref Unsafe.NullRef<byte>(), _floor - (nint)(_spare * 3 / 4)));

    public StackGuard Tighter(StackGuard other) => other._floor > _floor ? other : this;

    public bool IsExhausted
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            byte local = 0;
            return Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local) < _floor;
        }
    }
}
