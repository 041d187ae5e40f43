using System.Reflection;
using Posh.Syntax;

namespace Posh.EndToEnd.Tests.Extensions;

/// <summary>Holds each row of the table of extensions against the shell, the check and the manual.</summary>
public sealed class ExtensionTableTests
{
    private static readonly Extension[] Rows =
    [
        .. typeof(Extension).GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Select(property => (Extension)property.GetValue(null)!),
    ];

    /// <summary>A script for each row. It succeeds where the extension runs, and meets an error where it does not.</summary>
    private static readonly Dictionary<string, string> Examples = new()
    {
        ["array"] = "a[1]=x",
        ["increment"] = ": $((i++))",
        ["comma"] = ": $((1, 2))",
        ["radix"] = ": $((2#10))",
        ["time"] = "{ time { :; }; } 2>/dev/null",
        ["select"] = "select x in a; do :; done 2>/dev/null || :",
        ["double-brackets"] = "[[ a < b ]]",
        ["brace-body"] = "for i in a; { :; }",
        ["file-substitution"] = ": $(</dev/null)",
        ["coprocess"] = "true |& wait",
        ["directory-tilde"] = "cd ~+",
        ["named-directory"] = "alias -d t=/",
        ["builtin"] = "builtin true",
        ["read-reply"] = "echo | read",
        ["brace-expansion"] = "cd {--,.}",
        ["function-keyword"] = "function f { :; }",
        ["function-name"] = "a-b() { :; }",
        ["function-body"] = "f() true",
        ["source"] = "source /dev/null",
        ["dot-arguments"] = ". /dev/null a",
        ["err-trap"] = "trap : ERR",
        ["double-equals"] = "[ a == a ]",
        ["test-ownership"] = "[ -O . ]",
        ["signal-prefix"] = "trap : SIGINT",
        ["echo-options"] = "[ \"$(echo -e a)\" = a ]",
        ["prompt-builtin"] = "complete",
        ["byte-order-mark"] = "\uFEFF:",
        ["utf-16"] = "\uDCFF\uDCFE:\0",
        ["crlf"] = ":\r\n",

        ["set-option"] = "set -o backtrace",
        ["ulimit-option"] = "ulimit -m",
        ["high-descriptor"] = ": 12>/dev/null",
        ["caret-negation"] = "case a in [^b]) ;; *) false; esac",

        ["here-string"] = "cat <<<a",
        ["process-substitution"] = "cat <(:)",
        ["redirect-both"] = "true >&file",
        ["replacement"] = ": ${x/a/b}",
        ["substring"] = ": ${x:1}",
        ["indirection"] = ": ${!x}",
        ["case-change"] = ": ${x^^}",
        ["transformation"] = ": ${x@Q}",
        ["array-literal"] = "a=(1 2)",
        ["append"] = "x+=a",
        ["arithmetic-command"] = "(( x = 1 + 2 ))",
        ["arithmetic-for"] = "for ((;;)); do break; done",
        ["power"] = ": $((2 ** 3))",
        ["regex-match"] = "[ a =~ b ]",
        ["case-continue"] = "case a in a) ;;& esac",
        ["extended-glob"] = ": @(a|b)",
        ["declare"] = "declare x",
        ["let"] = "let x=1",
        ["directory-stack"] = "pushd /",
        ["mapfile"] = "mapfile x",
        ["shopt"] = "shopt -s extglob",
        ["read-options"] = "read -p prompt x",
        ["printf-variable"] = "printf -v x a",
        ["printf-conversion"] = "printf %q a",
        ["builtin-option"] = "export -f f",
        ["other-builtin"] = "disown",
        ["coproc"] = "coproc cat",
        ["test-operator"] = "[ -v x ]",
        ["debug-trap"] = "trap : DEBUG",
        ["random"] = "set -u; : $((RANDOM % 2))",
        ["shell-variable"] = "set -u; : $UID",
        ["brace-range"] = "cd {1..3}",
        ["locale-string"] = "[ $\"a\" = a ]",
        ["dollar-brackets"] = "exit $[1+2]",
        ["named-descriptor"] = "exec {fd}>file",
        ["moved-descriptor"] = "true >&2-",
        ["network-path"] = "true </dev/tcp/",
    };

    /// <summary>POSIX gives these words another meaning, so no error follows that could name them.</summary>
    private static readonly string[] Silent = ["echo-options", "locale-string"];

    public static TheoryData<string> Codes => [.. Rows.Select(row => row.Code)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void The_check_reports_it_and_nothing_else(string code)
    {
        Result result = Run(code, "--check");
        result.Status.Should().Be(1);
        result.Output.Split('\n')[..^1].Should().NotBeEmpty().And
            .AllSatisfy(line => line.Should().StartWith("script:1:").And.EndWith($"; {Row(code).Portable} [{code}]"));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void By_default_it_runs_if_it_is_ours(string code) =>
        Expect(Row(code), Run(code, "-o", "braceexpand"), runs: Row(code).Support != Support.Never);

    [Theory]
    [MemberData(nameof(Codes))]
    public void Strict_mode_names_it(string code) =>
        Expect(Row(code), Run(code, "-o", "braceexpand", "-o", "posix"), runs: Row(code).Support == Support.Always);

    [Theory]
    [InlineData(Support.UnlessStrict, "Off in strict mode")]
    [InlineData(Support.Always, "Always on")]
    [InlineData(Support.Never, "Not supported")]
    public void The_manual_has_the_same_table(Support support, string heading)
    {
        string section = File.ReadAllText(Repository.PathOf("docs/extensions.md")).Split($"\n### {heading}\n")[1].Split("\n#")[0];
        section.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(Unformatted)
            .Should().Equal(Rows.Where(row => row.Support == support).Select(row => $"| {row.Code} | {row.Spelling} | {row.Portable} |"));

        static string Unformatted(string line) =>
            line.Replace("`", "", StringComparison.Ordinal).Replace("\\|", "|", StringComparison.Ordinal);
    }

    private static Extension Row(string code) => Rows.Single(row => row.Code == code);

    private static void Expect(Extension row, Result result, bool runs)
    {
        if (runs)
        {
            (result.Status, result.Error).Should().Be((0, ""));
            return;
        }

        result.Status.Should().NotBe(0);
        result.Error.Contains(row.Hint, StringComparison.Ordinal).Should().Be(!Silent.Contains(row.Code), "the error is {0}", result.Error);
    }

    private static Result Run(string code, params string[] options)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("script", Examples[code]);
        return Shell.Run(new Launch([.. options, "script"]) { Sandbox = sandbox, Unprivileged = true });
    }
}
