namespace Posh.Text;

public static class Pathname
{
    /// <summary>The name inside the folder. An empty folder is the current one, as in PATH.</summary>
    public static ByteString Join(ReadOnlySpan<byte> folder, ReadOnlySpan<byte> name) =>
        ByteString.Concat(folder.IsEmpty ? "."u8 : folder, folder.EndsWith((byte)'/') ? default : "/"u8, name);
}
