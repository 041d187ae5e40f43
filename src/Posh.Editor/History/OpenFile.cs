using Posh.Text;
using Posh.Unix;

namespace Posh.Editor;

/// <summary>A descriptor that is closed when disposed. Anything but a regular file, or a failed open, reads as empty.</summary>
internal readonly struct OpenFile(int number) : IDisposable
{
    public int Number => number;

    public bool IsRegular { get; } =
        number >= 0 && FileSystem.TryGetStatus(number, out FileStatus status) && status.Type == FileType.Regular;

    public long Size => IsRegular && FileSystem.TryGetStatus(number, out FileStatus status) ? status.Size : 0;

    public bool IsAt(ByteString path) =>
        FileSystem.TryGetStatus(number, out FileStatus open) && FileSystem.TryGetStatus(path, out FileStatus named)
            && open.IsSameFile(named);

    public bool EndsWith(ReadOnlySpan<byte> ending) => Read(Size - ending.Length, ending.Length).Is(ending);

    public ByteString Read(long offset, long length)
    {
        if (!IsRegular || length > Array.MaxLength || Descriptor.Seek(number, offset, SeekOrigin.Begin) < 0)
        {
            return default;
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)length);
        int filled = 0;
        while (filled < length && Descriptor.Read(number, bytes.AsSpan(filled)) is > 0 and int count)
        {
            filled += count;
        }

        return new ByteString(bytes, 0, filled);
    }

    public void Dispose()
    {
        if (number >= 0)
        {
            Descriptor.Close(number);
        }
    }
}
