using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Finds how to start another of this shell.</summary>
internal static class OwnProgram
{
    /// <summary>The file to execute, and the arguments that come before the shell's own. Those are null if there is no way.</summary>
    public static (ByteString Path, ByteString[]? Arguments) Find(ByteString name)
    {
        // After an upgrade the shell's own path may be gone, but /proc still has the old program.
        ByteString link = "/proc/self/exe";
        ByteString? running = FileSystem.RealPath(link) ?? (CommandSearch.IsExecutable(link) ? link : default(ByteString?));
        if (running is { } loader && ProcessImage.WasStartedByLoader)
        {
            return (loader, FindMappedFile() is { } file && FindLoaderOptions() is { } options ? [loader, .. options, file] : null);
        }

        ByteString path = running ?? ProcessImage.StartedAs;
        return (path, path.StartsWith('/') && CommandSearch.IsExecutable(path) ? [name] : null);
    }

    /// <summary>The loader may have been given a path that was relative. The program lies at the lowest address.</summary>
    private static ByteString? FindMappedFile() =>
        FileSystem.ReadFile("/proc/self/maps"u8)?.Split('\n')[0] is { } line && line.IndexOf('/') is >= 0 and int start
        && FileSystem.TypeOf(line[start..]) == FileType.Regular
            ? line[start..]
            : default(ByteString?);

    /// <summary>Such as <c>--library-path</c>, without which the shell might not start.</summary>
    private static List<ByteString>? FindLoaderOptions() =>
        FileSystem.ReadFile("/proc/self/cmdline"u8)?.Split('\0') is { } words
        && words.Count - 1 - ProcessImage.Arguments.Length is > 0 and int end
            ? words[1..end]
            : null;
}
