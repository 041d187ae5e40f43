using Posh.State.Undo;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>Searches PATH (XBD 8.3), and remembers what it found until PATH is assigned to.</summary>
public sealed class CommandSearch : StatePart
{
    private readonly Undoable<Dictionary<ByteString, ByteString>?> _locations = new(null);
    private readonly VariableTable _variables;
    private readonly WorkingDirectory _directory;
    private readonly SubshellStack _subshells;

    internal CommandSearch(VariableTable variables, WorkingDirectory directory, SubshellStack subshells)
    {
        (_variables, _directory, _subshells) = (variables, directory, subshells);
        variables.PathChanged = ForgetLocations;
    }

    /// <summary>For <c>command -p</c>, and for a shell with no PATH.</summary>
    public static ReadOnlySpan<byte> DefaultPath => "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"u8;

    /// <summary>What <c>hash</c> lists.</summary>
    public Dictionary<ByteString, ByteString>? Locations => _locations.Value;

    public ByteString Path => _variables.Get(_variables.Path) ?? new ByteString(DefaultPath);

    public static bool IsExecutable(ByteString path) =>
        FileSystem.TypeOf(path) == FileType.Regular && FileSystem.Allows(path, Access.Execute);

    /// <summary>Whether the path leads to a program, as the current subshell would find.</summary>
    public bool IsProgram(ByteString path)
    {
        _directory.BeforeInspecting(path);
        return IsExecutable(path);
    }

    /// <summary>The first file of that name, in a list of folders such as PATH, that is accepted.</summary>
    public ByteString? Find(ByteString name, ByteString folders, Func<ByteString, bool> accepts) => First(name, folders, path =>
    {
        _directory.BeforeInspecting(path);
        return accepts(path);
    });

    /// <summary>The program that a name without a slash means. A remembered location is used only while it still works.</summary>
    public ByteString? FindProgram(ByteString name, bool usesDefaultPath = false)
    {
        if (usesDefaultPath)
        {
            return First(name, new ByteString(DefaultPath), IsProgram);
        }

        if (Locations is not null && Locations.TryGetValue(name, out ByteString known) && IsProgram(known))
        {
            return known;
        }

        ByteString? found = First(name, Path, IsProgram);

        // A virtual subshell changes a copy, so that its parent's table can be put back.
        _locations.Value = _subshells.IsVirtual && Locations is not null ? new(Locations) : Locations;
        Locations?.Remove(name);
        if (found is { } path && path.StartsWith('/'))
        {
            (_locations.Value ??= []).Add(name.Compact(), path);
        }

        return found;
    }

    /// <summary>What <see cref="FindProgram"/> will probably give. Nothing is remembered, and no subshell forks.</summary>
    public ByteString? Foresee(ByteString name)
    {
        ByteString? path = Locations is not null && Locations.TryGetValue(name, out ByteString known)
            ? known
            : First(name, Path, each => _directory.LeadsToProcessFiles(each) || IsExecutable(each));
        return path is { } found && _directory.LeadsToProcessFiles(found) ? null : path;
    }

    public void ForgetLocations() => _locations.Value = null;

    public override void Save() => _locations.Save();

    public override void Restore() => _locations.Restore();

    private static ByteString? First(ByteString name, ByteString folders, Func<ByteString, bool> accepts)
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
}
