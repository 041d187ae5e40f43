using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring.Tables;

internal static class ScriptContents
{
    /// <summary>Anything longer has an archive after its commands.</summary>
    private const int MostBytes = 16 << 20;

    /// <summary>The start of a regular file, or null.</summary>
    public static byte[]? Read(ByteString path)
    {
        int descriptor = FileSystem.Open(path, OpenFlags.ReadOnly | OpenFlags.NonBlocking | OpenFlags.CloseOnExec);
        byte[]? bytes = null;
        if (descriptor >= 0 && FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.Type == FileType.Regular)
        {
            bytes = new byte[Math.Min(status.Size, MostBytes)];
            int length = 0;
            while (length < bytes.Length && Descriptor.Read(descriptor, bytes.AsSpan(length)) is > 0 and int count)
            {
                length += count;
            }

            Array.Resize(ref bytes, length);
        }

        Descriptor.Close(descriptor);
        return bytes;
    }
}
