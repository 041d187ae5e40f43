using System.Runtime.InteropServices;

namespace Posh.Unix;

/// <summary>Lists a folder without allocating for each name. It skips dot and dot-dot; a folder it cannot open is empty.</summary>
public ref struct DirectoryReader(ReadOnlySpan<byte> path, Span<byte> buffer)
{
    /// <summary>A good size for the buffer.</summary>
    public const int BufferSize = 32 * 1024;

    // Offsets in a struct linux_dirent64.
    private const int RecordLengthOffset = 16, TypeOffset = 18, NameOffset = 19;

    private readonly Span<byte> _buffer = buffer;
    private Span<byte> _unread;

    // With the slash, only a folder can be opened; O_DIRECTORY has no one value on every processor.
    private readonly int _descriptor =
        FileSystem.Open([.. path, .. path.IsEmpty ? "./"u8 : "/"u8], OpenFlags.ReadOnly | OpenFlags.CloseOnExec);

    public readonly bool IsOpen => _descriptor >= 0;

    /// <summary>The name is good until the next call. Some file systems give <see cref="FileType.Unknown"/>.</summary>
    public bool TryRead(out ReadOnlySpan<byte> name, out FileType type)
    {
        while (!_unread.IsEmpty || Refill())
        {
            type = (FileType)_unread[TypeOffset];
            name = _unread[NameOffset..];
            name = name[..name.IndexOf((byte)0)];
            _unread = _unread[MemoryMarshal.Read<ushort>(_unread[RecordLengthOffset..])..];
            if (name is not ([(byte)'.'] or [(byte)'.', (byte)'.']))
            {
                return true;
            }
        }

        name = default;
        type = default;
        return false;
    }

    public readonly void Dispose()
    {
        if (IsOpen)
        {
            Descriptor.Close(_descriptor);
        }
    }

    private bool Refill()
    {
        _unread = IsOpen ? _buffer[..Math.Max(0, (int)Libc.ReadEntries(_descriptor, _buffer, _buffer.Length))] : default;
        return !_unread.IsEmpty;
    }
}
