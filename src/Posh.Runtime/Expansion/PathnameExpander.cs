using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Expansion;

/// <summary>Pathname expansion (POSIX 2.6.6 and 2.14.3), with the options of <c>shopt</c>.</summary>
internal readonly struct PathnameExpander(ShellEnvironment shell)
{
    /// <summary>Pushes the matching pathnames in order. Returns false if the text is to stay as it is.</summary>
    public bool TryExpand(ByteString text, bool hasGroups)
    {
        hasGroups = (hasGroups || shell.Is(ShellOptions.ExtGlob)) && !shell.IsStrict;
        if (!hasGroups && !text.Span.ContainsAny("*?["u8))
        {
            return false;
        }

        List<Pattern> components = Compile(
            text, (hasGroups ? PatternOptions.Groups : 0) | (shell.Is(ShellOptions.NoCaseGlob) ? PatternOptions.IgnoreCase : 0));
        if (components.TrueForAll(component => component.Literal is not null))
        {
            return false;
        }

        List<ByteString> paths = Search(components);
        shell.Variables.Locales.Collation.Sort(paths);
        paths.ForEach(shell.Fields.Push);
        return paths.Count > 0
            || (shell.Is(ShellOptions.FailGlob) ? throw shell.Diagnostics.Error($"{text}: no match") : shell.Is(ShellOptions.NullGlob));
    }

    private bool IsRecursive(Pattern component) => shell.Is(ShellOptions.GlobStar) && component.Text.Is("**"u8);

    private List<Pattern> Compile(ByteString text, PatternOptions options)
    {
        List<ByteString> components = text.Split('/');
        List<Pattern> patterns = [];
        for (int i = 0; i < components.Count; i++)
        {
            // An escaped slash is still a slash.
            ByteString component = components[i];
            bool escapesSlash = i < components.Count - 1 && Escapes.EndsInEscape(component);
            patterns.Add(PatternExpander.Compile(shell, escapesSlash ? component[..^1] : component, options));
            if (patterns is [.., var before, var last] && IsRecursive(before) && IsRecursive(last))
            {
                patterns.RemoveAt(patterns.Count - 1);
            }
        }

        return patterns;
    }

    private List<ByteString> Search(List<Pattern> components)
    {
        List<ByteString> paths = [default];
        var buffer = new ByteBuffer(DirectoryReader.BufferSize);
        for (int i = 0; i < components.Count; i++)
        {
            List<ByteString> longer = [];
            bool isLast = i == components.Count - 1;
            if (IsRecursive(components[i]))
            {
                Descend(paths, components[i], isLast, takesLinks: components.Count == i + 2 && components[^1].Text.IsEmpty, longer, buffer);
            }
            else
            {
                foreach (ByteString path in paths)
                {
                    Extend(path, components[i], isLast, longer, buffer);
                }
            }

            paths = longer;
        }

        return paths;
    }

    /// <summary>Adds the folders and all below them, or for the last component the files too. It follows no symbolic link.</summary>
    /// <param name="takesLinks">A link to a folder counts as one, as it does at the end of <c>**/</c>.</param>
    private void Descend(
        List<ByteString> roots, Pattern component, bool isLast, bool takesLinks, List<ByteString> paths, ByteBuffer buffer)
    {
        // After an earlier **, one root can lie below another.
        HashSet<ByteString> seen = [.. roots];
        Queue<ByteString> folders = new(roots);
        paths.AddRange(isLast ? roots.Where(root => FileSystem.TryGetStatus(root, out _)) : roots);
        while (folders.TryDequeue(out ByteString folder))
        {
            List<ByteString> entries = [];
            Extend(folder, component, isLast, entries, buffer);
            foreach (ByteString entry in entries)
            {
                ByteString path = isLast ? entry : entry[..^1];
                bool isFolder = FileSystem.TryGetStatus(path, out FileStatus status, followLink: false)
                    && status.Type == FileType.Directory;
                if ((isFolder || isLast || takesLinks) && seen.Add(path + "/"))
                {
                    paths.Add(entry);
                    if (isFolder)
                    {
                        folders.Enqueue(path + "/");
                    }
                }
            }
        }
    }

    /// <summary>
    /// Adds the paths that continue <paramref name="folder"/> by one component. Only the last needs to be shown to exist.
    /// </summary>
    private void Extend(ByteString folder, Pattern component, bool isLast, List<ByteString> paths, ByteBuffer buffer)
    {
        shell.Subshells.Forker!.CountStep();
        shell.Directory.BeforeInspecting(ByteString.Concat(folder, component.Literal));
        ReadOnlySpan<byte> end = isLast ? default : "/"u8;
        if (component.Literal is { } literal)
        {
            ByteString path = ByteString.Concat(folder, literal, end);
            if (!isLast || (!path.IsEmpty && FileSystem.TryGetStatus(path, out _, followLink: false)))
            {
                paths.Add(path);
            }

            return;
        }

        bool showsHidden = shell.Is(ShellOptions.DotGlob);
        DirectoryEntries entries = List(folder, buffer);
        long cost = 0;
        while (entries.TryRead(out ReadOnlySpan<byte> name, out FileType type))
        {
            shell.Subshells.BeforeWork(cost += component.CostOn(name.Length));
            if ((showsHidden ? component.Matches(name) : component.MatchesName(name))
                && (isLast || type is FileType.Directory or FileType.SymbolicLink or FileType.Unknown))
            {
                paths.Add(ByteString.Concat(folder, name, end));
            }
        }
    }

    /// <summary>The folder is closed before any match, since that can fork, and the child's redirections may need the number.</summary>
    private DirectoryEntries List(ByteString folder, ByteBuffer buffer)
    {
        const int MostWithoutProcess = 128 * 1024;
        while (!DirectoryReader.TryReadWhole(folder, buffer, shell.Subshells.IsVirtual ? MostWithoutProcess : int.MaxValue))
        {
            shell.Subshells.RequireProcess();
        }

        return new DirectoryEntries(buffer.Span);
    }
}
