using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary>The section of docs/builtins.md for one built-in, without its markup. The page is compiled into the shell.</summary>
internal sealed class Reference(string markdown)
{
    private const string Indent = "    ";

    /// <summary>Between the fences, prose and code take turns. The first code is the synopsis.</summary>
    private readonly string[] _parts = markdown.Split("\n```");

    /// <summary>The first sentence that says what the built-in does.</summary>
    public string Summary =>
        Plain(Paragraphs(_parts[2])[0]).Split(". ").First(sentence => sentence is not ("Special" or "An extension"))
            .TrimEnd('.') + ".";

    public IEnumerable<char> OptionLetters =>
        _parts[1].Split(' ', '[', ']', '|', '\n').Where(word => word.StartsWith('-')).SelectMany(word => word)
            .Where(char.IsAsciiLetter);

    public static Reference? Find(ByteString name)
    {
        string? section =
            Array.Find(Embedded.Read("builtins.md").Split("\n## "), text => text.StartsWith($"{name}\n", StringComparison.Ordinal));
        return section is null ? null : new Reference(section);
    }

    /// <summary>Paragraphs, table rows, lines of code and blank lines. Only the text may be wrapped.</summary>
    public IEnumerable<(string Lead, string Text)> Blocks() => _parts.Index().Skip(1)
        .SelectMany(part => part.Index % 2 == 1 ? [Code(part.Item)] : Paragraphs(part.Item).Select(Prose))
        .SelectMany(blocks => blocks.Prepend(("", "")))
        .Skip(1);

    private static string[] Paragraphs(string prose) =>
        prose.Split("\n\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>The first line names the language.</summary>
    private static IEnumerable<(string, string)> Code(string code) =>
        code.Split('\n').Skip(1).Select(line => (Indent + line, ""));

    private static IEnumerable<(string, string)> Prose(string paragraph)
    {
        if (!paragraph.StartsWith('|'))
        {
            return [("", Plain(paragraph))];
        }

        // The first two lines of a table are its heading.
        string[][] rows = [.. paragraph.Split('\n').Skip(2).Select(row => Array.ConvertAll(row[2..^2].Split(" | "), Plain))];
        int width = rows.Max(cells => cells[0].Length) + 2;
        return rows.Select(cells => (Indent + cells[0].PadRight(width), string.Join(' ', cells[1..])));
    }

    private static string Plain(string text)
    {
        // A link becomes the path of its page.
        while (text.IndexOf(".md)", StringComparison.Ordinal) is >= 0 and int end)
        {
            string page = text[(text.LastIndexOf('(', end) + 1)..end];
            text = $"{text[..text.LastIndexOf('[', end)]}docs/{page}.md{text[(end + 4)..]}";
        }

        return text.Replace('\n', ' ').Replace("`", "", StringComparison.Ordinal).Replace(@"\|", "|", StringComparison.Ordinal);
    }
}
