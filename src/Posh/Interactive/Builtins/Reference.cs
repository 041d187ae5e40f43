using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary>The section of docs/builtins.md for one built-in. The page is compiled into the shell.</summary>
internal sealed class Reference(string[] lines)
{
    private const string Heading = "## ", Fence = "```";

    /// <summary>The first block of code.</summary>
    public IEnumerable<string> Synopsis => lines.SkipWhile(line => !IsFence(line)).Skip(1).TakeWhile(line => !IsFence(line));

    /// <summary>The first sentence after the synopsis that says what the built-in does.</summary>
    public string Summary
    {
        get
        {
            IEnumerable<string> prose =
                lines.SkipWhile(line => !IsFence(line)).Skip(Synopsis.Count() + 2).SkipWhile(string.IsNullOrEmpty);
            string[] sentences = Plain(string.Join(' ', prose.TakeWhile(line => line.Length > 0))).Split(". ");
            return sentences.First(sentence => sentence is not ("Special" or "An extension")).TrimEnd('.') + ".";
        }
    }

    public IEnumerable<char> OptionLetters =>
        Synopsis.SelectMany(line => line.Split(' ', '[', ']', '|')).Where(word => word.StartsWith('-'))
            .SelectMany(word => word).Where(char.IsAsciiLetter);

    public static Reference? Find(ByteString name)
    {
        using var page = new StreamReader(typeof(Reference).Assembly.GetManifestResourceStream("builtins.md")!);
        string[] all = page.ReadToEnd().Split('\n');
        int start = Array.FindIndex(all, line =>
            IsHeading(line) && Plain(line[Heading.Length..]).Split(", ").Contains(name.ToString()));
        return start < 0 ? null : new Reference([.. all.Skip(start + 1).TakeWhile(line => !IsHeading(line))]);
    }

    /// <summary>The section without its markup: code is indented, and so are the rows of a table.</summary>
    public string ToText()
    {
        List<string> text = [];
        bool inCode = false;
        foreach (string line in lines)
        {
            inCode ^= IsFence(line);
            if (line.StartsWith("|-", StringComparison.Ordinal) && !inCode)
            {
                text.RemoveAt(text.Count - 1);
            }
            else if (!IsFence(line))
            {
                text.Add(inCode ? "    " + line : line.StartsWith('|') ? TableRow(line) : Plain(line));
            }
        }

        return string.Join('\n', text).Trim('\n');
    }

    private static string TableRow(string line) =>
        "    " + string.Join("  ", line.Trim('|', ' ').Split(" | ").Select(cell => Plain(cell).PadRight(12))).TrimEnd();

    private static bool IsHeading(string line) => line.StartsWith(Heading, StringComparison.Ordinal);

    private static bool IsFence(string line) => line.StartsWith(Fence, StringComparison.Ordinal);

    private static string Plain(string line) =>
        line.Replace("`", "", StringComparison.Ordinal).Replace(@"\|", "|", StringComparison.Ordinal);
}
