using System.Text.RegularExpressions;

namespace Posh.Editor.Tests;

internal static partial class Keys
{
    /// <summary>Turns <c>&lt;C-a&gt;</c>, <c>&lt;Up&gt;</c> and the like into bytes, a key to each piece.</summary>
    public static string[] Of(string notation) => [.. OneKey().Matches(notation).Select(key => key.Value switch
    {
        ['<', 'C', '-', var letter, '>'] => ((char)(letter & 0x1F)).ToString(),
        ['<', 'M', '-', var letter, '>'] => "\e" + letter,
        "<Esc>" => "\e",
        "<Tab>" => "\t",
        "<S-Tab>" => "\e[Z",
        "<CR>" => "\r",
        "<BS>" => "\u007f",
        "<M-BS>" => "\e\u007f",
        "<M-CR>" => "\e\r",
        "<Up>" => "\e[A",
        "<Down>" => "\e[B",
        "<Right>" => "\e[C",
        "<Left>" => "\e[D",
        "<C-Right>" => "\e[1;5C",
        "<C-Left>" => "\e[1;5D",
        "<Home>" => "\e[H",
        "<End>" => "\e[F",
        "<Del>" => "\e[3~",
        var text => text,
    })];

    [GeneratedRegex(@"<[CM]-.>|<[A-Z][-A-Za-z]+>|[\uD800-\uDBFF]?.")]
    private static partial Regex OneKey();
}
