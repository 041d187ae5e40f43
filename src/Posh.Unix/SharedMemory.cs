namespace Posh.Unix;

/// <summary>Zeroed memory that a process shares with all that it forks. A page costs nothing until used, and is never given back.</summary>
public readonly unsafe struct SharedMemory
{
    private const int ReadAndWrite = 3, SharedAnonymousUnreserved = 0x4021;

    private readonly int _size;

    private SharedMemory(byte* start, int size)
    {
        Start = start;
        _size = size;
    }

    public byte* Start { get; }

    public Span<byte> Bytes => new(Start, _size);

    public static SharedMemory? TryCreate(int size) =>
        Libc.Map(0, size, ReadAndWrite, SharedAnonymousUnreserved, -1, 0) is not -1 and var start
            ? new SharedMemory((byte*)start, size)
            : null;
}
