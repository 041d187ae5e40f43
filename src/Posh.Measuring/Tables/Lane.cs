using System.Runtime.CompilerServices;
using Posh.Unix;

namespace Posh.Measuring.Tables;

/// <summary>
/// The part of each counter that this process adds to. An atomic instruction costs as much as a simple command, so the shell and
/// a few busy subshells have a lane each. The rest share one.
/// </summary>
/// <param name="owners">The process that has each lane, in shared memory.</param>
internal sealed unsafe class Lane(int* owners)
{
    public const int Count = 5;

    private const int Common = 0, OfShell = 1, Busy = 10_000;

    private int _number = OfShell;
    private int _additions;

    public void AfterFork() => (_number, _additions) = (Common, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Counter* counter, long amount = 1)
    {
        if (_number == Common)
        {
            AddInCommon(counter, amount);
        }
        else
        {
            counter->Parts[_number] += amount;
        }
    }

    private void AddInCommon(Counter* counter, long amount)
    {
        Interlocked.Add(ref counter->Parts[Common], amount);
        if (++_additions != Busy)
        {
            return;
        }

        // No lane is given back, as its owner may be killed. It is free when that process is gone.
        for (int lane = OfShell + 1; lane < Count && _number == Common; lane++)
        {
            int owner = owners[lane];
            bool isFree = owner == 0 || (!Processes.Kill(owner, signal: 0) && Errors.Last == Errno.NoProcess);
            _number = isFree && Interlocked.CompareExchange(ref owners[lane], Processes.CurrentId, owner) == owner ? lane : Common;
        }
    }
}
