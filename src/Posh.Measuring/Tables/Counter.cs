using System.Runtime.CompilerServices;

namespace Posh.Measuring.Tables;

/// <summary>A sum that many processes add to. The shell has a part of its own, which spares it the atomic instruction.</summary>
internal struct Counter
{
    private long _ofShell;
    private long _ofSubshells;

    public readonly long Sum => _ofShell + _ofSubshells;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long amount, bool isForked)
    {
        if (isForked)
        {
            Interlocked.Add(ref _ofSubshells, amount);
        }
        else
        {
            _ofShell += amount;
        }
    }
}
