using Posh.Text;

namespace Posh.Unix;

/// <summary>Lists a folder without allocating for each name. A folder that it cannot open is empty.</summary>
public ref struct DirectoryReader(ReadOnlySpan<byte> path, Span<byte> buffer)
{
    /// <summary>A good size for the buffer.</summary>
    public const int BufferSize = 32 * 1024;

    private readonly Span<byte> _buffer = buffer;
    private DirectoryEntries _unread;

    // With the slash, only a folder can be opened; O_DIRECTORY has no one value on every processor.
    private readonly int _descriptor =
        FileSystem.Open([.. path, .. path.IsEmpty ? "./"u8 : "/"u8], OpenFlags.ReadOnly | OpenFlags.CloseOnExec);

    public readonly bool IsOpen => _descriptor >= 0;

    /// <summary>Fills the buffer for <see cref="DirectoryEntries"/>. False if they take more than so many bytes.</summary>
    public static bool TryReadWhole(ReadOnlySpan<byte> path, ByteBuffer entries, int mostBytes = int.MaxValue)
    {
        const int RoomForOne = 512;
        using var reader = new DirectoryReader(path, default);
        entries.Length = 0;
        while (entries.Length <= mostBytes && reader.Fill(entries.Reserve(RoomForOne)) is > 0 and int count)
        {
            entries.Advance(count);
        }

        return entries.Length <= mostBytes;
    }

    /// <summary>The name is good until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> name, out FileType type)
    {
        while (!_unread.TryRead(out name, out type))
        {
            if (Fill(_buffer) is not (> 0 and int count))
            {
                return false;
            }

            _unread = new DirectoryEntries(_buffer[..count]);
        }

        return true;
    }

    public readonly void Dispose()
    {
        if (IsOpen)
        {
            Descriptor.Close(_descriptor);
        }
    }

    private readonly int Fill(Span<byte> room) => IsOpen ? (int)Libc.ReadEntries(_descriptor, room, room.Length) : 0;
}
