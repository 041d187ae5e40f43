namespace Posh.Unix;

/// <summary>Memory that a process shares with all that it forks from then on. It is never given back.</summary>
public readonly unsafe struct SharedPage
{
    private const int Size = 4096, ReadAndWrite = 3, SharedAndAnonymous = 0x21;

    private readonly byte* _start;

    private SharedPage(byte* start) => _start = start;

    public Span<byte> Bytes => new(_start, Size);

    public static SharedPage? TryCreate() =>
        Libc.Map(0, Size, ReadAndWrite, SharedAndAnonymous, -1, 0) is not -1 and var start ? new SharedPage((byte*)start) : null;
}
