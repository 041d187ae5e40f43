using System.IO.Compression;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Manual;

/// <summary>Finds a program's man page and the options in it. No program is run, not even <c>man</c>.</summary>
internal sealed class ManPages(ShellEnvironment shell)
{
    private const int LargestPage = 1 << 23, MostLinks = 4;

    /// <summary>The page that was read last.</summary>
    private (ByteString Path, Int128 Modified, List<Choice> Options) _last;

    /// <summary>An empty entry in MANPATH stands for the folders that go with PATH.</summary>
    private IEnumerable<ByteString> Roots =>
        (shell.Variables.Get("MANPATH") ?? default).Split(':').SelectMany(root => !root.IsEmpty ? [root]
        : shell.Search.Path.Split(':').Where(folder => folder.StartsWith('/'))
            .SelectMany(folder => (ByteString[])[folder + "/../share/man", folder + "/../man"])
            .Concat(["/usr/local/share/man", "/usr/share/man"]));

    /// <summary>The page of a subcommand, such as <c>git-commit</c>, comes before that of its program.</summary>
    public List<Choice> OptionsOf(List<ByteString> words)
    {
        List<ByteString> names = [words[0].Split('/')[^1]];
        foreach (ByteString word in words.Skip(1).Where(word => word is [>= (byte)'a' and <= (byte)'z', ..] && !word.Contains('/')).Take(2))
        {
            names.Insert(0, names[0] + "-" + word);
        }

        foreach (ByteString path in names.SelectMany(PathsOf))
        {
            if (FileSystem.TryGetStatus(path, out FileStatus status) && status.Type == FileType.Regular)
            {
                _last = (_last.Path, _last.Modified) == (path, status.Modified) ? _last
                    : (path, status.Modified, OptionFinder.Find(Roff.Paragraphs(Read(path))));
                return _last.Options;
            }
        }

        return [];
    }

    /// <summary>Gives options that were found elsewhere their descriptions.</summary>
    public Choices Describe(List<ByteString> words, Choices choices)
    {
        static string Key(Choice choice) => choice.Name.ToString().TrimEnd('=');
        ILookup<string, string?> descriptions = OptionsOf(words).ToLookup(Key, option => option.Description);
        Choice Described(Choice choice) => choice with { Description = descriptions[Key(choice)].FirstOrDefault() };
        return choices with { All = choices.All.Select(Described) };
    }

    /// <summary>A page may only name another, from the root of its tree.</summary>
    private static string Read(ByteString path)
    {
        string text = Decompress(path);
        ByteString root = ByteString.Join("/"u8, [.. path.Split('/')[..^2]]);
        for (int links = 0; links < MostLinks && text.Length < 1000
            && Array.Find(text.Split('\n'), line => line.StartsWith(".so ", StringComparison.Ordinal)) is { } link; links++)
        {
            ByteString other = root + "/" + link[4..].Trim();
            text = Decompress(FileSystem.TypeOf(other) == FileType.Regular ? other : other + ".gz");
        }

        return text;
    }

    /// <summary>A page that is missing or damaged is empty.</summary>
    private static string Decompress(ByteString path)
    {
        ByteString stored = FileSystem.TypeOf(path) == FileType.Regular ? FileSystem.ReadFile(path) ?? default : default;
        if (stored is not [0x1F, 0x8B, ..])
        {
            return System.Text.Encoding.UTF8.GetString(stored);
        }

        try
        {
            using var stream = new GZipStream(new MemoryStream(stored.Span.ToArray()), CompressionMode.Decompress);
            var page = new ByteBuffer();
            while (page.Length < LargestPage && stream.Read(page.Reserve(stored.Length)) is > 0 and int count)
            {
                page.Advance(count);
            }

            return System.Text.Encoding.UTF8.GetString(page.Span);
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }

    private IEnumerable<ByteString> PathsOf(ByteString name) =>
        from root in Roots
        from section in (string[])["1", "8", "6", "1ssl", "1p"]
        from ending in (string[])[".gz", ""]
        select root + $"/man{section[0]}/{name}.{section}{ending}";
}
