using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Commands;

/// <summary>Searches PATH (XBD 8.3), and remembers what it found until PATH is assigned to.</summary>
public sealed class CommandSearch(ShellEnvironment shell)
{
    /// <summary>For <c>command -p</c>, and for a shell with no PATH.</summary>
    public static ReadOnlySpan<byte> DefaultPath => "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"u8;

    /// <summary>What <c>hash</c> lists. A virtual subshell may drop the table, which is put back, but never changes it.</summary>
    public Dictionary<ByteString, ByteString>? Locations { get; internal set; }

    public ByteString Path => shell.Variables.Get(shell.Variables.Path) ?? new ByteString(DefaultPath);

    public static bool IsExecutable(ByteString path) =>
        FileSystem.TypeOf(path) == FileType.Regular && FileSystem.Allows(path, Access.Execute);

    /// <summary>The first file of that name, in a list of folders such as PATH, that is accepted.</summary>
    public static ByteString? Find(ByteString name, ByteString folders, Func<ByteString, bool> accepts)
    {
        foreach (Range range in folders.Span.Split((byte)':'))
        {
            ByteString path = Pathname.Join(folders[range], name);
            if (accepts(path))
            {
                return path;
            }
        }

        return null;
    }

    /// <summary>The program that a name without a slash means. A remembered location is used only while it still works.</summary>
    public ByteString? FindProgram(ByteString name, bool usesDefaultPath = false)
    {
        if (usesDefaultPath)
        {
            return Find(name, new ByteString(DefaultPath), IsExecutable);
        }

        if (Locations is not null && Locations.TryGetValue(name, out ByteString known) && IsExecutable(known))
        {
            return known;
        }

        ByteString? found = Find(name, Path, IsExecutable);
        if (!shell.Subshells.IsVirtual)
        {
            Locations?.Remove(name);
            if (found is { } path && path.StartsWith('/'))
            {
                (Locations ??= []).Add(name.Compact(), path);
            }
        }

        return found;
    }

    public void ForgetLocations() => Locations = null;
}
