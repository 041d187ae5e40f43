using System.Runtime.InteropServices;

namespace Posh.Unix;

/// <summary>Goes through entries of a folder as the kernel wrote them. It skips dot and dot-dot.</summary>
public ref struct DirectoryEntries(ReadOnlySpan<byte> entries)
{
    // Offsets in a struct linux_dirent64.
    private const int RecordLengthOffset = 16, TypeOffset = 18, NameOffset = 19;

    private ReadOnlySpan<byte> _unread = entries;

    /// <summary>Some file systems give <see cref="FileType.Unknown"/>.</summary>
    public bool TryRead(out ReadOnlySpan<byte> name, out FileType type)
    {
        while (!_unread.IsEmpty)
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
}
