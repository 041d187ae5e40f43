using Posh.Text;

namespace Posh.Unix;

[Flags]
public enum OpenFlags
{
    ReadOnly = 0,
    WriteOnly = 1,
    ReadWrite = 2,
    Create = 0x40,
    Exclusive = 0x80,
    Truncate = 0x200,
    Append = 0x400,
    NonBlocking = 0x800,
    CloseOnExec = 0x80000,
    PathOnly = 0x200000,
}

/// <summary>Operations on file descriptors. Failure is -1 or false, with the cause in <see cref="Errors.Last"/>.</summary>
public static unsafe class Descriptor
{
    public const int StandardInput = 0;
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    /// <summary>An empty pipe takes this much without blocking, whatever the system's settings.</summary>
    public const int PipeCapacity = 4096;

    private const int GetFlags = 1, SetFlags = 2, GetStatusFlags = 3, SetStatusFlags = 4, DuplicateCloseOnExec = 1030;
    private const int SetPipeSize = 1031;
    private const short Readable = 1, Writable = 4;

    /// <summary>Reads what is there, waiting if nothing is. A signal that is caught gives <see cref="Errno.Interrupted"/>.</summary>
    public static int ReadOnce(int descriptor, Span<byte> buffer)
    {
        Contact.Note();
        while (true)
        {
            int count = (int)Libc.Read(descriptor, buffer, buffer.Length);
            if (count >= 0 || Errors.Last != Errno.TryAgain || !Wait(descriptor, Readable, -1))
            {
                return count;
            }
        }
    }

    /// <summary>Like <see cref="ReadOnce"/>, but no signal interrupts it.</summary>
    public static int Read(int descriptor, Span<byte> buffer)
    {
        int count;
        do
        {
            count = ReadOnce(descriptor, buffer);
        }
        while (count < 0 && Errors.Last == Errno.Interrupted);
        return count;
    }

    public static bool ReadToEnd(int descriptor, ByteBuffer output)
    {
        int count;
        while ((count = Read(descriptor, output.Reserve(PipeCapacity))) > 0)
        {
            output.Advance(count);
        }

        return count == 0;
    }

    /// <summary>Writes everything, through short writes, signals and a non-blocking descriptor.</summary>
    public static bool Write(int descriptor, ReadOnlySpan<byte> bytes) => Write(descriptor, bytes, default) == bytes.Length;

    /// <summary>Returns how much was written before an error, or before one of <paramref name="interrupts"/> arrived.</summary>
    public static int Write(int descriptor, ReadOnlySpan<byte> bytes, SignalSet interrupts)
    {
        Contact.Note();
        int written = 0;
        while (written < bytes.Length)
        {
            int count = (int)Libc.Write(descriptor, bytes[written..], bytes.Length - written);
            if (count >= 0)
            {
                written += count;
            }
            else if (Errors.Last == Errno.TryAgain)
            {
                Wait(descriptor, Writable, -1);
            }
            else if (Errors.Last != Errno.Interrupted)
            {
                break;
            }

            if (written < bytes.Length && !interrupts.IsEmpty && Signals.Pending.Overlaps(interrupts))
            {
                Errors.Last = Errno.Interrupted;
                break;
            }
        }

        return written;
    }

    /// <summary>Whether a read would not block. False after the time-out (-1 for none), or on a signal.</summary>
    public static bool WaitForInput(int descriptor, int milliseconds) => Wait(descriptor, Readable, milliseconds);

    /// <summary>Whether a write of up to <see cref="PipeCapacity"/> would end at once, well or badly.</summary>
    public static bool IsReadyForOutput(int descriptor) => Wait(descriptor, Writable, milliseconds: 0);

    /// <summary>Whether the other end is gone. With no events asked for, poll reports only that.</summary>
    public static bool IsHungUp(int descriptor) => Wait(descriptor, events: 0, milliseconds: 0);

    public static void MakeBlocking(int descriptor)
    {
        if (IsNonBlocking(descriptor))
        {
            _ = Libc.Fcntl(descriptor, SetStatusFlags, Libc.Fcntl(descriptor, GetStatusFlags, 0) & ~(int)OpenFlags.NonBlocking);
        }
    }

    public static bool IsNonBlocking(int descriptor) =>
        Libc.Fcntl(descriptor, GetStatusFlags, 0) is >= 0 and int flags && (flags & (int)OpenFlags.NonBlocking) != 0;

    public static void Close(int descriptor) => _ = Libc.Close(descriptor);

    /// <summary>Closes every descriptor but these. Without /proc, those above the first thousand stay open.</summary>
    public static void CloseAllBut(params ReadOnlySpan<int> kept)
    {
        List<int> open = [];
        using (var reader = new DirectoryReader("/proc/self/fd"u8, new byte[DirectoryReader.BufferSize]))
        {
            while (reader.TryRead(out ReadOnlySpan<byte> name, out _))
            {
                open.Add(Numbers.TryParseCount(name, out int descriptor) ? descriptor : -1);
            }
        }

        foreach (int descriptor in open.Count > 0 ? open : Enumerable.Range(0, 1024))
        {
            Close(kept.Contains(descriptor) ? -1 : descriptor);
        }
    }

    /// <summary>Makes <paramref name="to"/> a copy of <paramref name="from"/> that children inherit.</summary>
    public static bool Duplicate(int from, int to) =>
        from == to ? Libc.Fcntl(from, SetFlags, 0) == 0 : Libc.Dup2(from, to) >= 0;

    /// <summary>A copy, numbered <paramref name="lowest"/> or more, that no program inherits.</summary>
    public static int DuplicatePrivately(int from, int lowest) => Libc.Fcntl(from, DuplicateCloseOnExec, lowest);

    public static bool IsOpen(int descriptor) => Libc.Fcntl(descriptor, GetFlags, 0) >= 0;

    /// <summary>Whether the descriptor is open, for reading or for writing as asked.</summary>
    public static bool Allows(int descriptor, bool writing) =>
        Libc.Fcntl(descriptor, GetStatusFlags, 0) is >= 0 and int flags
        && (OpenFlags)(flags & 3) != (writing ? OpenFlags.ReadOnly : OpenFlags.WriteOnly);

    /// <summary>No program inherits either end.</summary>
    public static bool CreatePipe(out int readEnd, out int writeEnd)
    {
        int* ends = stackalloc int[] { -1, -1 };
        bool created = Libc.Pipe(ends, (int)OpenFlags.CloseOnExec) == 0;
        (readEnd, writeEnd) = (ends[0], ends[1]);
        return created;
    }

    /// <summary>Two connected sockets that keep messages whole. No program inherits either.</summary>
    public static bool CreateSocketPair(out int first, out int second)
    {
        const int Local = 1, Packets = 5;
        int* ends = stackalloc int[] { -1, -1 };
        bool created = Libc.SocketPair(Local, Packets | (int)OpenFlags.CloseOnExec, 0, ends) == 0;
        (first, second) = (ends[0], ends[1]);
        return created;
    }

    /// <summary>Copies what waits in one pipe to another, without consuming it and without blocking.</summary>
    public static int Tee(int from, int to, int count) => (int)Libc.Tee(from, to, count, flags: 2);

    /// <summary>Asks for an empty pipe to hold so many bytes. The system has a limit, 1 MiB by default.</summary>
    public static bool TryEnlargePipe(int descriptor, int size) => Libc.Fcntl(descriptor, SetPipeSize, size) >= size;

    public static long Seek(int descriptor, long offset, SeekOrigin origin) => Libc.Seek(descriptor, offset, (int)origin);

    public static bool Truncate(int descriptor, long length) => Libc.Truncate(descriptor, length) == 0;

    public static bool Sync(int descriptor) => Libc.Sync(descriptor) == 0;

    /// <summary>Tries for an exclusive advisory lock, which lasts until the descriptor is closed.</summary>
    public static bool TryLock(int descriptor) => Libc.Lock(descriptor, operation: 2 | 4) == 0;

    /// <summary>Waits for that lock.</summary>
    public static bool Lock(int descriptor) => Libc.Lock(descriptor, operation: 2) == 0;

    public static void Unlock(int descriptor) => _ = Libc.Lock(descriptor, operation: 8);

    private static bool Wait(int descriptor, short events, int milliseconds)
    {
        Contact.Note();
        var request = new Libc.PollRequest(descriptor, events);
        long* timeout = stackalloc long[] { milliseconds / 1000, milliseconds % 1000 * 1_000_000L };
        return Libc.Poll(&request, 1, milliseconds < 0 ? null : timeout, null) > 0;
    }
}
