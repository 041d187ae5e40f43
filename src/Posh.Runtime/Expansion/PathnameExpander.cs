using Posh.State;
using Posh.State.Calls;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Expansion;

/// <summary>Pathname expansion (POSIX 2.6.6 and 2.14.3).</summary>
internal static class PathnameExpander
{
    /// <summary>Pushes the matching pathnames in order. Returns false if there are none, or if the text is no pattern after all.</summary>
    public static bool TryExpand(ShellEnvironment shell, ByteString text, FieldStack fields)
    {
        Pattern[] components = Compile(text, shell.Variables.Locales.Characters);
        if (Array.TrueForAll(components, component => component.Literal is not null))
        {
            return false;
        }

        List<ByteString> paths = [default];
        byte[] buffer = GC.AllocateUninitializedArray<byte>(DirectoryReader.BufferSize);
        for (int i = 0; i < components.Length; i++)
        {
            List<ByteString> longer = [];
            foreach (ByteString path in paths)
            {
                shell.Subshells.Forker!.CountStep();
                shell.Directory.BeforeInspecting(ByteString.Concat(path, components[i].Literal));
                Extend(path, components[i], isLast: i == components.Length - 1, longer, buffer);
            }

            paths = longer;
        }

        paths.Sort(shell.Variables.Locales.Collation.Compare);
        paths.ForEach(fields.Push);
        return paths.Count > 0;
    }

    private static Pattern[] Compile(ByteString text, Locale locale)
    {
        List<ByteString> components = text.Split('/');
        var patterns = new Pattern[components.Count];
        for (int i = 0; i < patterns.Length; i++)
        {
            // An escaped slash is still a slash.
            ByteString component = components[i];
            bool escapesSlash = i < patterns.Length - 1 && Escapes.EndsInEscape(component);
            patterns[i] = new Pattern(escapesSlash ? component[..^1] : component, locale);
        }

        return patterns;
    }

    /// <summary>
    /// Adds the paths that continue <paramref name="folder"/> by one component. Only the last needs to be shown to exist.
    /// </summary>
    private static void Extend(ByteString folder, Pattern component, bool isLast, List<ByteString> paths, byte[] buffer)
    {
        ReadOnlySpan<byte> end = isLast ? default : "/"u8;
        if (component.Literal is { } literal)
        {
            ByteString path = ByteString.Concat(folder, literal, end);
            if (!isLast || FileSystem.TryGetStatus(path, out _, followLink: false))
            {
                paths.Add(path);
            }

            return;
        }

        using var reader = new DirectoryReader(folder, buffer);
        while (reader.TryRead(out ReadOnlySpan<byte> name, out FileType type))
        {
            if ((name[0] != '.' || component.StartsWithPeriod) && component.Matches(name)
                && (isLast || type is FileType.Directory or FileType.SymbolicLink or FileType.Unknown))
            {
                paths.Add(ByteString.Concat(folder, name, end));
            }
        }
    }
}
