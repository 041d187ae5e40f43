using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring;

/// <summary>Where a report goes. Failure is false or null, with the cause in <see cref="Errors.Last"/>.</summary>
internal sealed class ReportFile
{
    private readonly OpenFlags _flags;

    private ReportFile(ByteString name, int number, ByteString? path = null, OpenFlags flags = default) =>
        (Name, Number, Path, _flags) = (name, number, path, flags);

    /// <summary>As the user gave it.</summary>
    public ByteString Name { get; }

    public int Number { get; private set; }

    /// <summary>The full path. Null for a stream, which is written where it stands.</summary>
    public ByteString? Path { get; }

    /// <summary>Opens it, and changes nothing in it. <c>-</c> is standard error.</summary>
    public static ReportFile? Open(ByteString name, OpenFlags flags)
    {
        const int Lowest = Descriptor.StandardError + 1;
        bool exists = FileSystem.TryGetStatus(name, out FileStatus status);
        foreach (int standard in (ReadOnlySpan<int>)[Descriptor.StandardError, Descriptor.StandardOutput])
        {
            if (name.Is('-') || (exists && status.Type != FileType.CharacterDevice && IsOpenAs(standard, status)))
            {
                return Descriptor.DuplicatePrivately(standard, Lowest) is >= 0 and int copy ? new ReportFile(name, copy) : null;
            }
        }

        int number = FileSystem.Open(name, flags | OpenFlags.CloseOnExec);
        bool isRegular = !exists || status.Type == FileType.Regular;
        return number < 0 ? null : new ReportFile(name, number, isRegular ? FileSystem.RealPath(name) : null, flags);
    }

    public static bool IsOpenAs(int descriptor, in FileStatus file) =>
        FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.IsSameFile(file);

    /// <summary>Opens it again if the run has removed or replaced it, as a clean build does.</summary>
    public bool Open()
    {
        if (Path is not { } path || (FileSystem.TryGetStatus(path, out FileStatus status) && IsOpenAs(Number, status)))
        {
            return true;
        }

        Descriptor.Close(Number);
        Number = FileSystem.Open(path, _flags | OpenFlags.NonBlocking | OpenFlags.CloseOnExec);
        return Number >= 0;
    }

    public bool Replace(ReadOnlySpan<byte> text) => Path is null
        ? Descriptor.Write(Number, text)
        : Descriptor.Seek(Number, 0, SeekOrigin.Begin) == 0 && Descriptor.Write(Number, text) && Descriptor.Truncate(Number, text.Length);
}
