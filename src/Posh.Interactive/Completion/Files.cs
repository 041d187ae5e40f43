using Posh.Editor;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

internal enum FileFilter
{
    All,
    Folders,

    /// <summary>Programs, and the folders that may lead to them.</summary>
    Programs,
}

/// <summary>Finds the pathnames that a word could become.</summary>
internal static class Files
{
    /// <summary>The names in the folder that the path leads to. Hidden ones are left out until a period is typed.</summary>
    public static Choices Continuing(ByteString path, FileFilter filter, bool withHidden = false)
    {
        ByteString folder = path[..(path.Span.LastIndexOf((byte)'/') + 1)], prefix = path[folder.Length..];
        List<Choice> choices = prefix.Is(".."u8) ? [new Choice("../", IsOpenEnded: true)] : [];
        using var reader = new DirectoryReader(folder, new byte[DirectoryReader.BufferSize]);
        while (reader.TryRead(out ReadOnlySpan<byte> name, out FileType type))
        {
            // Comparing the first letters here saves asking about most files.
            if (prefix.IsEmpty ? name[0] == '.' && !withHidden : prefix[0] < 0x80 && (name[0] | 0x20) != (prefix[0] | 0x20))
            {
                continue;
            }

            var whole = ByteString.Concat(folder, name);
            if ((type is FileType.SymbolicLink or FileType.Unknown ? FileSystem.TypeOf(whole) : type) == FileType.Directory)
            {
                choices.Add(new Choice(ByteString.Concat(name, "/"u8), IsOpenEnded: true));
            }
            else if (filter == FileFilter.All || (filter == FileFilter.Programs && FileSystem.Allows(whole, Access.Execute)))
            {
                choices.Add(new Choice(whole[folder.Length..]));
            }
        }

        return new Choices(prefix, choices);
    }

    /// <summary>The pathnames that a pattern matches. Nothing else in it is expanded.</summary>
    public static List<ByteString> Globbing(ShellEnvironment shell, WordExpander expander, ByteString pattern)
    {
        var text = new ByteBuffer();
        foreach (byte item in pattern.Span)
        {
            text.Append("*?[]!"u8.Contains(item) ? [item] : Quote.None.Protect([item], startsWord: true).Span);
        }

        return Existing(shell, expander, text.Take());
    }

    /// <summary>Pathname expansion of a word. One with no pattern character gets an asterisk at its end.</summary>
    public static Completions Matching(ShellEnvironment shell, WordExpander expander, ByteString text)
    {
        List<ByteString> paths = Existing(shell, expander, text + (text.Span.ContainsAny("*?["u8) ? "" : "*"));
        return paths.Count == 0
            ? Completions.None : new Completions(0, Write(Choices.CommonStart(paths)), paths.ConvertAll(path =>
        {
            ByteString slash = path.EndsWith('/') ? "" : "/";
            return FileSystem.TypeOf(path) == FileType.Directory
                ? new Candidate(Write(path), path + slash, slash)
                : new Candidate(Write(path), path, " ");
        }));

        static ByteString Write(ByteString path) => Quote.None.Protect(path, startsWord: true);
    }

    private static List<ByteString> Existing(ShellEnvironment shell, WordExpander expander, ByteString text)
    {
        Word? word = new ParsedLine(text, shell.Parsing).WordAt(..);
        return PlainValue.Of(shell, expander, word) is null ? []
            : PlainValue.Fields(shell, expander, word!, matchesPathnames: true)
                .FindAll(path => FileSystem.TypeOf(path, followLink: false) != FileType.Unknown);
    }
}
