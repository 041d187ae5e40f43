using Posh.Tests;

namespace Posh.EndToEnd.Tests.Properties;

/// <summary>Whatever the shell prints as input for itself, a second shell reads back unchanged.</summary>
public sealed class QuotingTests
{
    /// <summary>They reach the first shell as arguments, so that no quoting of ours is involved.</summary>
    private static readonly string[] Values = Seeded.Joined(
        5, "a", " ", "\t", "\n", "\r", "'", "\"", "\\", "$a", "$(", "`", "*", "[a]", "~", "#", "=", ":", ";", "&", "{a,b}", "!", "-",
        "\e", "é", "\udcff", "\udc81")
        .Draw(400);

    [Theory]
    [InlineData("v=$1; set | keep", "printf '%s\\0' \"$v\"")]
    [InlineData("export v=\"$1\"; export -p | keep", "printf '%s\\0' \"$v\"")]
    [InlineData("(readonly v=\"$1\"; readonly -p) | keep", "printf '%s\\0' \"$v\"")]
    [InlineData("(set -x; v=$1) 2>&1", "printf '%s\\0' \"$v\"")]
    [InlineData("(set -x; set -- \"$1\") 2>&1", "printf '%s\\0' \"$1\"")]
    public void Values_read_back(string list, string show)
    {
        // The listing holds other variables too. Those before v may be read-only, and none sorts after it.
        const string Keep = "keep() { while IFS= read -r line; do case $on$line in on* | v=* | export\\ v=* | readonly\\ v=*) on=on; printf '%s\\n' \"$line\"; esac; done; }";
        ReadBack($"{Keep}; PS4=", list, show).Should().Equal(Values);
    }

    [Fact]
    public void Aliases_read_back() =>
        ReadBack(":", "alias v=\"printf '%s\\\\0' $(quote \"$1\")\"; printf 'alias '; alias v", "v").Should().Equal(Values);

    [Fact]
    public void Traps_read_back() =>
        ReadBack(":", "(trap \"printf '%s\\\\0' $(quote \"$1\")\" EXIT; trap; trap - EXIT)", "").Should().Equal(Values);

    /// <summary>Has one shell print a listing for each value, and another run each listing and then <paramref name="show"/>.</summary>
    private static string[] ReadBack(string prepare, string list, string show)
    {
        const string Quote = """
            quote() {
              printf "'"
              while case $1 in *\'*) ;; *) break; esac; do printf '%s' "${1%%\'*}'\\''"; set -- "${1#*\'}"; done
              printf "%s'" "$1"
            }
            """;
        Result listings = Shell.Run(
            ["-c", $"{Quote}\n{prepare}\nwhile [ $# != 0 ]; do {list}; printf '\\0'; shift; done", "sh", .. Values]);
        listings.Error.Should().BeEmpty();
        Result shown = Shell.Run(
            ["-c", "show=$0; for listing do (eval \"$listing\"; eval \"$show\"); done", show, .. listings.Output.Split('\0')[..^1]]);
        shown.Error.Should().BeEmpty();
        return shown.Output.Split('\0')[..^1];
    }
}
