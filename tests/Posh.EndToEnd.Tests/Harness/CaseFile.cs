using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>A script and its outcome. A null status stands for any from 1 to 125; null output is not checked.</summary>
public sealed record Case(string Name, string Script, int? Status, string? Output, bool MustBeNative = false);

/// <summary>Reads the format that docs/testing.md describes.</summary>
public static partial class CaseFile
{
    public static IEnumerable<Case> Parse(string text) => Heading().Split(text).Skip(1).Select(ParseCase);

    private static Case ParseCase(string block)
    {
        Match match = Block().Match(block);
        if (!match.Success)
        {
            throw new FormatException($"Malformed case: {block.Split('\n')[0]}");
        }

        // System.Text.Json refuses the lone surrogates that stand for raw bytes; a regular expression has the same escapes.
        (Group lines, Group json) = (match.Groups["lines"], match.Groups["json"]);
        string? output = lines.Success ? lines.Value : json.Success ? Regex.Unescape(json.Value) : null;
        int? status = int.TryParse(match.Groups["status"].Value, out int number) ? number : null;
        return new Case(match.Groups["name"].Value, match.Groups["script"].Value, status, output, match.Groups["native"].Success);
    }

    [GeneratedRegex("^#### ", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(
        """\A(?<name>[^\n]+)\n(?<native>## native: [^\n]+\n)?(?<script>.*?)^## status: (?<status>\d+|nonzero)\n""" +
        """(?:## stdout:\n(?<lines>.*?)^## end\n|## stdout-json: "(?<json>[^\n]*)"\n)?\n*\z""",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
