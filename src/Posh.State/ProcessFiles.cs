using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>The files under /proc and /sys, which describe or change the very process that uses them.</summary>
internal static class ProcessFiles
{
    /// <summary>The system follows no more links than this.</summary>
    private const int MostLinks = 40;

    /// <summary>
    /// Whether the path may lead there, as /dev/stdout and /dev/fd do through links. It goes by the names on the way, since a
    /// wrong yes costs only a fork.
    /// </summary>
    public static bool AreReachedBy(ByteString path)
    {
        int links = 0;
        return !path.Is("/dev/null"u8) && Walk(path, 0, ref links);
    }

    /// <param name="start">Where the part that has not been looked at begins.</param>
    private static bool Walk(ByteString path, int start, ref int links)
    {
        for (int end; start < path.Length; start = end + 1)
        {
            end = path.Span[start..].IndexOf((byte)'/') is >= 0 and int slash ? start + slash : path.Length;
            ByteString name = path[start..end], folder = path[..start];
            if (name.IsEmpty || name.Is('.') || name.Is(".."u8))
            {
                continue;
            }

            bool mayBeAtRoot = folder.Span.TrimEnd((byte)'/') is [] or [.., (byte)'.'];
            if (name.Is("proc"u8) || name.Is("self"u8) || name.Is("thread-self"u8) || (mayBeAtRoot && name.Is("sys"u8)))
            {
                return true;
            }

            if (FileSystem.ReadLink(path[..end]) is { } target)
            {
                folder = target.StartsWith('/') ? default : folder;
                return ++links > MostLinks || Walk(ByteString.Concat(folder, target, path[end..]), folder.Length, ref links);
            }

            if (Errors.Last != Errno.Invalid)
            {
                break;
            }
        }

        return false;
    }
}
