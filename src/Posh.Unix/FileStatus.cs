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

/// <summary>A <c>struct statx</c>, which unlike <c>struct stat</c> has one layout on every processor.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
public readonly struct FileStatus
{
    [FieldOffset(20)] private readonly int _owner;
    [FieldOffset(24)] private readonly int _group;
    [FieldOffset(28)] private readonly ushort _mode;
    [FieldOffset(32)] private readonly ulong _inode;
    [FieldOffset(40)] private readonly long _size;
    [FieldOffset(64)] private readonly long _accessedSeconds;
    [FieldOffset(72)] private readonly uint _accessedNanoseconds;
    [FieldOffset(112)] private readonly long _modifiedSeconds;
    [FieldOffset(120)] private readonly uint _modifiedNanoseconds;
    [FieldOffset(136)] private readonly ulong _device;

    public FileType Type => (FileType)(_mode >> 12);

    public UnixFileMode Permissions => (UnixFileMode)(_mode & 0xFFF);

    public int Owner => _owner;

    public int Group => _group;

    public long Size => _size;

    /// <summary>Nanoseconds since 1970.</summary>
    public Int128 Modified => ((Int128)_modifiedSeconds * 1_000_000_000) + _modifiedNanoseconds;

    public Int128 Accessed => ((Int128)_accessedSeconds * 1_000_000_000) + _accessedNanoseconds;

    public bool IsSameFile(in FileStatus other) => _inode == other._inode && _device == other._device;
}
