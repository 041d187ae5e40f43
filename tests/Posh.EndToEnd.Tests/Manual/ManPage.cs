using System.Text;
using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Manual;

/// <summary>Turns the reference into a man page. It knows only the Markdown that the reference uses.</summary>
internal sealed partial class ManPage
{
    private readonly StringBuilder roff = new("""
        .\" Generated from invocation.md and builtins.md. testing.md says how.
        .TH CSH-POSIX 1 "" csh-posix "User Commands"
        .nh
        .ad l
        .SH NAME
        csh-posix \- a POSIX shell

        """);

    public static string From(string invocation, string builtins)
    {
        var page = new ManPage();
        page.Add(invocation, title: "", heading: text => $".SH {text.ToUpperInvariant()}");
        page.Add(builtins, title: ".SH BUILT-INS\n", heading: text => $".SS \"\\&{text}\"");
        return page.roff.ToString();
    }

    private static string Escape(string text) => "\\&" + string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\\' => @"\e",
        '-' => @"\-",
        '\'' => @"\(aq",
        '`' => @"\(ga",
        '~' => @"\(ti",
        '^' => @"\(ha",
        > 127 => $@"\[u{rune.Value:X4}]",
        _ => rune.ToString(),
    }));

    private static string Inline(string text) =>
        Code().Replace(Escape(Link().Replace(text.Trim(), "$1 ($2)")), @"\fB$1\fR");

    private void Add(string markdown, string title, Func<string, string> heading)
    {
        roff.Append(title);
        foreach (Match match in Block().Matches(markdown))
        {
            string block = match.Value.TrimEnd('\n');
            string[] lines = block.Split('\n');
            IEnumerable<string> output = block switch
            {
                ['#', ' ', ..] => [],
                ['#', '#', ' ', .. string text] => [heading(text)],
                ['`', '`', '`', ..] => [".PP", ".RS 2", ".EX", .. lines[1..^1].Select(Escape), ".EE", ".RE"],
                ['|', ..] => lines[2..].SelectMany(Row),
                ['-', ' ', ..] => lines.SelectMany(line => line[0] == '-' ? [@".IP \(bu 2", Inline(line[1..])] : new[] { Inline(line) }),
                _ => [".PP", .. lines.Select(Inline)],
            };
            roff.AppendJoin("", output.Select(line => line + '\n'));
        }
    }

    /// <summary>A row is a tagged paragraph: the last cell explains the others.</summary>
    private static string[] Row(string line)
    {
        string[] cells = [.. CellBorder().Split(line)[1..^1].Select(cell => cell.Replace(@"\|", "|", StringComparison.Ordinal).Trim())];
        return [".TP", Inline(string.Join(", ", cells[..^1].Where(cell => cell.Length > 0))), Inline(cells[^1])];
    }

    [GeneratedRegex(@"^```(?s:.*?)^```\n|(?:^.+\n)+", RegexOptions.Multiline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\\\(ga(.*?)\\\(ga")]
    private static partial Regex Code();

    [GeneratedRegex(@"\[([^\[\]]+)\]\(([^()]+\.md[^()]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex CellBorder();
}
