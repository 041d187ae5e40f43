namespace Posh.Unix;

public enum Disposition
{
    Default,
    Ignore,

    /// <summary>The signal only joins <see cref="Signals.Pending"/>, and interrupts a blocked call.</summary>
    Catch,
}

/// <summary>This process's signal dispositions, mask, and signals that were caught but not yet acted on.</summary>
public static unsafe class Signals
{
    private const int AddToMask = 0;

    public static SignalSet Pending => new(Volatile.Read(ref *Shim.Pending()));

    /// <summary>Clears a pending signal, and says whether it was there.</summary>
    public static bool Take(int signal) => Discard(SignalSet.Of(signal)).Contains(signal);

    /// <summary>Clears pending signals, and returns what was pending before.</summary>
    public static SignalSet Discard(SignalSet signals) => new(Interlocked.And(ref *Shim.Pending(), ~signals.Bits));

    /// <summary>Acts as if the signal had been caught.</summary>
    public static void MarkPending(int signal) => Interlocked.Or(ref *Shim.Pending(), SignalSet.Of(signal).Bits);

    public static bool SetDisposition(int signal, Disposition disposition) => Shim.SetDisposition(signal, (int)disposition) == 0;

    public static bool IsIgnored(int signal) => Shim.IsIgnored(signal) != 0;

    public static SignalBlock Block(SignalSet signals)
    {
        Libc.SignalMask added = new(signals.Bits), before = default;
        _ = Libc.SetSignalMask(AddToMask, &added, &before);
        return new SignalBlock(before.Bits);
    }

    /// <summary>Throws away a signal that waits behind the mask.</summary>
    public static void DiscardBlocked(SignalSet signals)
    {
        var wanted = new Libc.SignalMask(signals.Bits);
        long* immediately = stackalloc long[] { 0, 0 };
        _ = Libc.TakeSignal(&wanted, null, immediately);
    }

    public static bool IsBlocked(int signal)
    {
        using SignalBlock unchanged = Block(default);
        return unchanged.BlockedBefore.Contains(signal);
    }

    /// <summary>
    /// Sleeps until the descriptor (-1 for none) has input, which gives true, or until one of <paramref name="wakers"/> is pending
    /// or the time is up. Signals are blocked between the check and the sleep, so no wake-up is lost.
    /// </summary>
    /// <param name="deadline">On the clock of <see cref="Environment.TickCount64"/>.</param>
    public static bool WaitForInput(int descriptor, SignalSet wakers, long? deadline = null)
    {
        using SignalBlock blocked = Block(wakers);

        // Even if the mask that the shell inherited blocks SIGCHLD, waiting for children depends on it.
        var mask = new Libc.SignalMask(blocked.BlockedBefore.With(Signal.Child, false).Bits);
        var request = new Libc.PollRequest(descriptor, Events: 1);
        long* timeout = stackalloc long[2];
        while (!Pending.Overlaps(wakers))
        {
            (timeout[0], timeout[1]) = Math.DivRem(Math.Max(0, deadline - Environment.TickCount64 ?? 0), 1000);
            timeout[1] *= 1_000_000;
            int ready = Libc.Poll(&request, 1, deadline is null ? null : timeout, &mask);
            if (ready >= 0 || Errors.Last != Errno.Interrupted)
            {
                return ready != 0;
            }
        }

        return false;
    }

    /// <summary>Ends this process by the signal, so that its parent sees what happened.</summary>
    public static void Die(int signal)
    {
        SetDisposition(signal, Disposition.Default);
        Processes.Kill(Processes.CurrentId, signal);
        Processes.Exit(128 + signal);
    }
}

/// <summary>Puts the signal mask back when disposed.</summary>
public readonly unsafe ref struct SignalBlock(ulong maskBefore)
{
    private const int ReplaceMask = 2;

    public SignalSet BlockedBefore { get; } = new(maskBefore);

    public void Dispose()
    {
        var mask = new Libc.SignalMask(BlockedBefore.Bits);
        _ = Libc.SetSignalMask(ReplaceMask, &mask, null);
    }
}

/// <summary>A view of <see cref="Signals.Pending"/> that costs one load, for checking after every command.</summary>
public readonly unsafe struct SignalFlag()
{
    private readonly ulong* _pending = Shim.Pending();

    public bool IsRaised => Volatile.Read(ref *_pending) != 0;
}
