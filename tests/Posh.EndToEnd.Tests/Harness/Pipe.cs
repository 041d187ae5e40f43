namespace Posh.EndToEnd.Tests.Harness;

/// <summary>A pipe between a test and the shell. The test's end never blocks.</summary>
internal sealed class Pipe : IDisposable
{
    private readonly MemoryStream received = new();
    private readonly bool isInput;
    private ReadOnlyMemory<byte> unsent;
    private int near;

    /// <summary>A pipe that carries <paramref name="input"/> to the shell, or without it, output from the shell.</summary>
    public Pipe(byte[]? input = null)
    {
        const int SetFlags = 4, AnyoneReadsAndWrites = 0b110_110_110;
        int[] ends = new int[2];
        Libc.Check(Libc.Pipe(ends, Libc.CloseOnExec));
        (isInput, unsent) = (input is not null, input);
        (near, Far) = isInput ? (ends[1], ends[0]) : (ends[0], ends[1]);
        Libc.Check(Libc.ControlFile(near, SetFlags, Libc.NonBlocking));

        // Or a shell that runs as another user could not open /dev/stdout.
        Libc.Check(Libc.ChangeMode(Far, AnyoneReadsAndWrites));
    }

    /// <summary>The shell's end.</summary>
    public int Far { get; private set; }

    public bool IsOpen => near >= 0;

    public string Received => Bytes.Decode(received.ToArray());

    /// <summary>Waits, for a limited time, until one of the pipes is ready, and moves what can be moved.</summary>
    public static void TransferAny(Pipe[] pipes, int milliseconds)
    {
        Pipe[] open = Array.FindAll(pipes, pipe => pipe.IsOpen);
        Libc.PollEntry[] entries = [.. open.Select(pipe => new Libc.PollEntry(pipe.near, pipe.isInput ? Libc.Writable : Libc.Readable))];
        Libc.Poll(entries, (nuint)entries.Length, milliseconds);
        Array.ForEach(open, pipe => pipe.Transfer());
    }

    public void CloseFar()
    {
        Libc.Close(Far);
        Far = -1;
    }

    public void Dispose()
    {
        Libc.Close(near);
        Libc.Close(Far);
        received.Dispose();
    }

    /// <summary>Never blocks. Closes the pipe when it is done.</summary>
    private void Transfer()
    {
        Span<byte> buffer = stackalloc byte[16384];
        int count = (int)(isInput ? Libc.Write(near, unsent.Span, unsent.Length) : Libc.Read(near, buffer, buffer.Length));
        if (count > 0 && isInput)
        {
            unsent = unsent[count..];
        }
        else if (count > 0)
        {
            received.Write(buffer[..count]);
        }
        else if (count == 0 || !Libc.ShouldRetry())
        {
            Libc.Close(near);
            near = -1;
        }
    }
}
