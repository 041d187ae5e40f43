using System.Runtime.InteropServices;

namespace Posh.Unix;

public enum FileType
{
    Unknown = 0,
    Fifo = 1,
    CharacterDevice = 2,
    Directory = 4,
    BlockDevice = 6,
    Regular = 8,
    SymbolicLink = 10,
    Socket = 12,
}

/// <summary>A <c>struct stat</c>. On arm64 the mode, owner and group lie earlier than on x64.</summary>
[StructLayout(LayoutKind.Explicit, Size = 144)]
public readonly struct FileStatus
{
    [FieldOffset(0)] private readonly ulong _device;
    [FieldOffset(8)] private readonly ulong _inode;
    [FieldOffset(16)] private readonly int _at16;
    [FieldOffset(24)] private readonly int _at24;
    [FieldOffset(28)] private readonly int _at28;
    [FieldOffset(32)] private readonly int _at32;
    [FieldOffset(48)] private readonly long _size;
    [FieldOffset(64)] private readonly long _blocks;
    [FieldOffset(72)] private readonly long _accessedSeconds;
    [FieldOffset(80)] private readonly long _accessedNanoseconds;
    [FieldOffset(88)] private readonly long _modifiedSeconds;
    [FieldOffset(96)] private readonly long _modifiedNanoseconds;

    public FileType Type => (FileType)(Mode >> 12);

    public UnixFileMode Permissions => (UnixFileMode)(Mode & 0xFFF);

    public int Owner => Libc.IsX64 ? _at28 : _at24;

    public int Group => Libc.IsX64 ? _at32 : _at28;

    public long Size => _size;

    public bool TakesSpace => _blocks > 0;

    /// <summary>Nanoseconds since 1970.</summary>
    public Int128 Modified => ((Int128)_modifiedSeconds * 1_000_000_000) + _modifiedNanoseconds;

    public Int128 Accessed => ((Int128)_accessedSeconds * 1_000_000_000) + _accessedNanoseconds;

    private int Mode => Libc.IsX64 ? _at24 : _at16;

    public bool IsSameFile(in FileStatus other) => _inode == other._inode && _device == other._device;
}
