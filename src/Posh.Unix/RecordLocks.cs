using Posh.Text;

namespace Posh.Unix;

/// <summary>The locks of <c>fcntl</c>, which outlive <c>exec</c> and are lost when any descriptor for their file is closed.</summary>
public static unsafe class RecordLocks
{
    /// <summary>The size that a process's table of descriptors starts with.</summary>
    private const int Batch = 64;

    /// <summary>Whether a file that is open here has any. The system names only one, which may hide this process's own.</summary>
    public static bool AreOnOpenFile()
    {
        for (int first = 0, end = BoundDescriptors(); first < end; first += Batch)
        {
            if (AreInBatch(first))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AreInBatch(int first)
    {
        const int GetOpenFileLock = 36;
        const short WriteLock = 1, Unlocked = 2, NotOpen = 0x20;
        Libc.PollRequest* requests = stackalloc Libc.PollRequest[Batch];
        for (int i = 0; i < Batch; i++)
        {
            requests[i] = new Libc.PollRequest(first + i, Events: 0);
        }

        // One call rules out those that are closed. If it fails, each is asked.
        long* atOnce = stackalloc long[] { 0, 0 };
        _ = Libc.Poll(requests, Batch, atOnce, null);
        for (int i = 0; i < Batch; i++)
        {
            var probe = new Libc.RecordLock { Type = WriteLock };
            if (requests[i].Ready != NotOpen && Libc.Fcntl(first + i, GetOpenFileLock, (nint)(&probe)) == 0
                && probe.Type != Unlocked)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A number above every open descriptor. <c>select</c> is quick, but an emulator may fail on a large number.</summary>
    private static int BoundDescriptors() => IsBeyondTable(Batch) ? Batch : IsBeyondTable(4 * Batch) ? 4 * Batch : BoundByListing();

    /// <summary>Without /proc it is the usual limit.</summary>
    private static int BoundByListing()
    {
        int bound = 1024;
        using var reader = new DirectoryReader("/proc/self/fd"u8, stackalloc byte[2048]);
        while (reader.TryRead(out ReadOnlySpan<byte> name, out _))
        {
            Numbers.ReadDigits(name, 10, out ulong descriptor, out _);
            bound = Math.Max(bound, (int)descriptor + 1);
        }

        return bound;
    }

    /// <summary>Linux's <c>select</c> refuses a closed descriptor only if the process's table reaches that far.</summary>
    private static bool IsBeyondTable(int descriptor)
    {
        ulong[] wanted = new ulong[(descriptor / 64) + 1];
        wanted[^1] = 1UL << (descriptor % 64);
        return Libc.Select(descriptor + 1, wanted, null, null, timeout: [0, 0]) == 0 && !Descriptor.IsOpen(descriptor);
    }
}
