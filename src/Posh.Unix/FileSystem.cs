using Posh.Text;

namespace Posh.Unix;

[Flags]
public enum Access
{
    Execute = 1,
    Write = 2,
    Read = 4,
}

/// <summary>Operations on paths. Failure is -1, false or null, with the cause in <see cref="Errors.Last"/>.</summary>
public static unsafe class FileSystem
{
    /// <summary>Read and write for everyone, less the umask.</summary>
    public const int DefaultMode = 0b110_110_110;

    /// <summary>A path and its NUL fit in so many bytes, or the system refuses it.</summary>
    public const int LongestPath = 4096;

    /// <summary>Stands for the process's own working directory.</summary>
    public const int CurrentDirectory = -100;

    private const int NoFollow = 0x100, EffectiveIds = 0x200, NoAutomount = 0x800, EmptyPath = 0x1000;

    /// <summary>The folder in which relative paths are opened and inspected, and in which programs start.</summary>
    public static int Base { get; set; } = CurrentDirectory;

    /// <summary>An open that blocks, as a FIFO's does, gives up when one of <paramref name="interrupts"/> is pending.</summary>
    public static int Open(ReadOnlySpan<byte> path, OpenFlags flags, int mode = DefaultMode, SignalSet interrupts = default)
    {
        Contact.Note();
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        {
            while (true)
            {
                int descriptor = interrupts.IsEmpty
                    ? Libc.Open(Base, name, (int)flags, mode)
                    : Shim.Open(Base, name, (int)flags, mode, interrupts.Bits);
                if (descriptor >= 0 || Errors.Last != Errno.Interrupted || (!interrupts.IsEmpty && Signals.Pending.Overlaps(interrupts)))
                {
                    return descriptor;
                }
            }
        }
    }

    public static ByteString? ReadFile(ReadOnlySpan<byte> path)
    {
        int descriptor = Open(path, OpenFlags.ReadOnly | OpenFlags.CloseOnExec);
        if (descriptor < 0)
        {
            return null;
        }

        var contents = new ByteBuffer();
        bool complete = Descriptor.ReadToEnd(descriptor, contents);
        Descriptor.Close(descriptor);
        return complete ? contents.Take() : default(ByteString?);
    }

    public static bool TryGetStatus(ReadOnlySpan<byte> path, out FileStatus status, bool followLink = true)
    {
        Contact.Note();
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        fixed (FileStatus* result = &status)
        {
            return Libc.GetStatus(Base, name, result, NoAutomount | (followLink ? 0 : NoFollow)) == 0;
        }
    }

    public static bool TryGetStatus(int descriptor, out FileStatus status)
    {
        byte nothing = 0;
        fixed (FileStatus* result = &status)
        {
            return Libc.GetStatus(descriptor, &nothing, result, EmptyPath) == 0;
        }
    }

    /// <summary><see cref="FileType.Unknown"/> if there is no such file.</summary>
    public static FileType TypeOf(ReadOnlySpan<byte> path, bool followLink = true) =>
        TryGetStatus(path, out FileStatus status, followLink) ? status.Type : FileType.Unknown;

    public static bool IsSameFile(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) =>
        TryGetStatus(left, out FileStatus first) && TryGetStatus(right, out FileStatus second) && first.IsSameFile(second);

    /// <summary>Asks with the effective ids, as opening or running the file would.</summary>
    public static bool Allows(ReadOnlySpan<byte> path, Access access)
    {
        Contact.Note();
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        {
            return Libc.Access(Base, name, (int)access, EffectiveIds) == 0
                || (Errors.Last is Errno.NotPermitted or Errno.NotImplemented && AllowsByOlderCall(path, name, access));
        }
    }

    public static bool ChangeDirectory(ReadOnlySpan<byte> path)
    {
        Contact.Note();
        fixed (byte* name = CString.From(path))
        {
            return Libc.ChangeDirectory(name) == 0;
        }
    }

    public static bool ChangeDirectory(int descriptor) => Libc.ChangeDirectory(descriptor) == 0;

    /// <summary>The physical path of the working directory.</summary>
    public static ByteString? GetWorkingDirectory()
    {
        Contact.Note();
        return CString.Adopt(Libc.GetWorkingDirectory(null, 0));
    }

    /// <summary>The absolute path with every symbolic link resolved.</summary>
    public static ByteString? RealPath(ReadOnlySpan<byte> path)
    {
        Contact.Note();
        fixed (byte* name = CString.From(path))
        {
            return CString.Adopt(Libc.RealPath(name, null));
        }
    }

    /// <summary>What a symbolic link holds. Null for any other file.</summary>
    public static ByteString? ReadLink(ReadOnlySpan<byte> path)
    {
        Contact.Note();
        Span<byte> target = stackalloc byte[LongestPath];
        fixed (byte* name = CString.From(path, stackalloc byte[CString.Scratch]))
        {
            return Libc.ReadLink(Base, name, target, target.Length) is >= 0 and var length
                ? new ByteString(target[..(int)length])
                : default(ByteString?);
        }
    }

    public static bool MakeDirectory(ReadOnlySpan<byte> path, int mode)
    {
        fixed (byte* name = CString.From(path))
        {
            return Libc.MakeDirectory(name, mode) == 0;
        }
    }

    public static bool Rename(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        fixed (byte* oldName = CString.From(from), newName = CString.From(to))
        {
            return Libc.Rename(oldName, newName) == 0;
        }
    }

    public static bool Unlink(ReadOnlySpan<byte> path)
    {
        fixed (byte* name = CString.From(path))
        {
            return Libc.Unlink(name) == 0;
        }
    }

    /// <summary>Creates and opens a new file, mode 600, whose path starts with <paramref name="prefix"/>.</summary>
    public static int CreateTemporary(ReadOnlySpan<byte> prefix, out ByteString path)
    {
        fixed (byte* name = CString.From(ByteString.Concat(prefix, "XXXXXX"u8)))
        {
            int descriptor = Libc.CreateTemporary(name, (int)OpenFlags.CloseOnExec);
            path = CString.Copy(name);
            return descriptor;
        }
    }

    /// <summary>In bytes, for the file system that holds the open file. Those such as /proc, which store nothing, have none.</summary>
    public static long FreeSpaceAt(int descriptor) =>
        Libc.GetFileSystemStatus(descriptor, out Libc.FileSystemStatus status) == 0 ? status.Available * status.BlockSize : 0;

    /// <summary>Whether the kernel makes the open file up as it is read, as in /proc. After a seek back, it makes it anew.</summary>
    public static bool IsGenerated(int descriptor, in FileStatus status) =>
        status is { Type: FileType.Regular, TakesSpace: false }
        && Libc.GetFileSystemStatus(descriptor, out Libc.FileSystemStatus system) == 0 && system.Blocks == 0;

    public static void SetUmask(int mask) => _ = Libc.Umask(mask);

    /// <summary>The system tells it only in exchange for another.</summary>
    public static int GetUmask()
    {
        int mask = Libc.Umask(0);
        SetUmask(mask);
        return mask;
    }

    /// <summary>A filter that does not know faccessat2 refuses it in a way that glibc believes. The older call uses the real ids.</summary>
    private static bool AllowsByOlderCall(ReadOnlySpan<byte> path, byte* name, Access access)
    {
        Identity ids = Identity.Current;
        if (!ids.IdsDiffer)
        {
            return Libc.SystemCall(Libc.IsX64 ? 269 : 48, Base, name, (int)access) == 0;
        }

        if (!TryGetStatus(path, out FileStatus status))
        {
            return false;
        }

        int mode = (int)status.Permissions;
        int granted = ids.IsRoot ? ((mode & 0b001_001_001) != 0 || status.Type == FileType.Directory ? 0b111 : 0b110)
            : status.Owner == ids.EffectiveUser ? mode >> 6
            : ids.IsMemberOf(status.Group) ? mode >> 3
            : mode;
        Errors.Last = Errno.AccessDenied;
        return ((Access)granted & access) == access;
    }
}
