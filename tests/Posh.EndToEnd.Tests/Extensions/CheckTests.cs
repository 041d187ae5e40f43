using System.Text.Json;

namespace Posh.EndToEnd.Tests.Extensions;

/// <summary><c>csh-posix --check</c>.</summary>
public sealed class CheckTests
{
    [Theory]
    [InlineData("f() { local a b=1; echo -n x; [ a -a \\( b -o c \\) ]; kill -HUP 1; kill -9 1; trap : 1 INT; }")]
    [InlineData("set -euo pipefail; read -rd '' x; echo $'\\n'; case a in a) ;& b) esac; [ a -nt b ]; [ a \\< b ]; ulimit -Sn")]
    [InlineData("echo '[[ $RANDOM ${x/a/b} <<< ' \"a=(1) {a,b} <(x) \\$RANDOM\" \\{a,b} # let ${!x}")]
    [InlineData("cat <<'E'\n$RANDOM $(let x)\nE\ncat <<E\nlet [[ &> {a,b} $\"\nE")]
    [InlineData("echo let source function -e; command -v pushd; find . -exec x {} +; git show HEAD^{tree} @{u}..")]
    [InlineData("[ \"$a\" = == ]; [ == = \"$a\" -o -v = b ]; [ -n == ]; [ \"$a\" -a \"$b\" ]; [ -f a -o -f b ]")]
    [InlineData("((cd a; ls) | (cat)); : $((--$x)) $((x--1)) $(($name = 1)) $((0x$digits)) $((1 $op 2)) ${x:-1} ${x#/}")]
    [InlineData("main() { pushd /; }; pushd() { cd \"$1\"; }; UID=$(id -u); echo $UID ${RANDOM:-$$} $BASH_VERSION")]
    [InlineData("time -p sleep 1; set -- -E; printf -- -v; printf %%q; exec 3>&- >&$fd; echo \"a$\" a$ \"\u201Cb\u201D\"")]
    [InlineData("tail -n +3 \"$0\" | tar x\nexit\n)\0\uDCFF' ${x/a/b}")]
    [InlineData("'''exec' python3 \"$0\"\n' '''\nsys.exit(main())")]
    [InlineData("")]
    public void A_portable_script_is_clean(string script) => Run(script).Should().Be(new Result(0, ""));

    [Theory]
    [InlineData("echo \"$(let x)\" `  let y`", "1:9 let", "1:20 let")]
    [InlineData("cat <<-E\n\ta ${x/a/b} $(\n\t let y)\nE", "2:4 replacement", "3:3 let")]
    [InlineData(": ${a:-${b#${!c}}} $((1 + RANDOM + $(let x)))", "1:12 indirection", "1:27 random", "1:38 let")]
    [InlineData("a=(${x^})", "1:3 array-literal", "1:4 case-change")]
    [InlineData("x=`a=(1)`", "1:6 array-literal")]
    [InlineData("while :; do :; done <<< $RANDOM; let x", "1:21 here-string", "1:25 random", "1:34 let")]
    [InlineData("cat < <(let x)", "1:7 process-substitution", "1:9 let")]
    [InlineData("(( ${x:1} ))", "1:1 arithmetic-command", "1:4 substring")]
    [InlineData("[[ -v a && b =~ ^(${!c})$ ]]", "1:1 double-brackets", "1:4 test-operator", "1:14 regex-match", "1:19 indirection")]
    [InlineData("{ :; } &>log; command -p let x", "1:8 redirect-both", "1:26 let")]
    [InlineData("read -rp 'a b' -t 1 x; set -eEo posix", "1:6 read-options", "1:16 read-options", "1:28 set-option", "1:28 set-option")]
    [InlineData("[ a -a \\( ! b == c \\) -o -v d ]", "1:15 double-equals", "1:26 test-operator")]
    [InlineData("local a[1] b+=c", "1:7 array", "1:12 append")]
    [InlineData(": \u00E9\U0001F600; let x", "1:7 let")]
    [InlineData("echo\u00A0a \u201Cb\u201D ${a b}", "1:1 look-alike", "1:8 look-alike", "1:12 bad-substitution")]
    [InlineData("\uFEFF:\r\nlet x\r\n", "1:1 byte-order-mark", "1:1 crlf", "2:1 let")]
    [InlineData("\u007FELF\0\n", "1:1 binary-file")]
    [InlineData("exit\nlet x", "2:1 let")]
    public void Findings_have_their_places(string script, params string[] expected) => Findings(script).Should().Equal(expected);

    [Theory]
    [InlineData("a | | b\nlet x\nc && && d", "1:5 syntax", "2:1 let", "3:6 syntax")]
    [InlineData("f() {\n let x\n a | | b\n case a in\n b|c) let y;;\n esac\n}; let z", "2:2 let", "3:6 syntax", "5:7 let", "7:4 let")]
    [InlineData("cat <<E | |\nit's text\nE\nlet x", "1:11 syntax", "4:1 let")]
    [InlineData("if a; then\n let x\n", "1:1 syntax", "2:2 let")]
    [InlineData("let x; echo 'a\nlet y", "1:1 let", "1:13 syntax")]
    [InlineData("cat <<E\nx", "1:5 syntax")]
    [InlineData(": $((1 +)); let x", "1:3 syntax", "1:13 let")]
    public void A_syntax_error_is_reported_once_and_hides_nothing(string script, params string[] expected) =>
        Findings(script).Should().Equal(expected);

    [Theory]
    [InlineData("let a # csh-posix: allow\nlet b", "2:1 let")]
    [InlineData("let $RANDOM # csh-posix: allow let # only let", "1:5 random")]
    [InlineData("# csh-posix: allow let, random -- why\n\nf() {\n let $RANDOM; shopt\n}\nlet b", "4:15 shopt", "6:1 let")]
    [InlineData("# csh-posix: allow\ncat <<E\n$RANDOM\nE\nlet b", "5:1 let")]
    [InlineData("let a\nshopt\n# csh-posix: allow-file let", "2:1 shopt")]
    [InlineData("let '# csh-posix: allow'", "1:1 let")]
    [InlineData("# csh-posix: allow-file\nlet a\nfi", "3:1 syntax")]
    public void A_comment_silences_what_it_names(string script, params string[] expected) => Findings(script).Should().Equal(expected);

    [Theory]
    [InlineData("(")]
    [InlineData("$(")]
    [InlineData("${a-")]
    [InlineData("if :; then\n")]
    [InlineData("cat <(")]
    public void Deep_nesting_ends_with_a_message(string opener)
    {
        Result result = Run(string.Concat(Enumerable.Repeat(opener, 200_000)));
        result.Status.Should().Be(1);
        result.Output.Should().Contain("nested too deeply").And.Contain("the rest is not checked");
    }

    [Fact]
    public void A_long_line_keeps_every_finding() =>
        Findings(string.Concat(Enumerable.Repeat("let x && ", 100_000)) + ":").Should().HaveCount(100_000).And.EndWith("1:899992 let");

    [Fact]
    public void Endless_input_ends_with_a_message() =>
        Shell.Run("-c", "yes | \"$SH\" --check -")
            .Should().Match<Result>(result => result.Status == 2 && result.Error.Contains("too large"));

    [Fact]
    public void Nothing_runs()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("script", ": >a $(: >b) `: >c`; echo ran");
        Shell.Run(new Launch("--check", "script") { Sandbox = sandbox }).Should().Be(new Result(0, ""));
        Directory.GetFiles(sandbox.WorkingFolder).Should().ContainSingle();
    }

    [Fact]
    public void Text_names_the_place_the_cure_and_the_code() =>
        Run("\n  source x").Should().Be(new Result(1, "-:2:3: source is not portable; write . file [source]\n"));

    [Fact]
    public void Json_is_valid_for_any_bytes_and_an_unreadable_file_does_not_stop_it()
    {
        Result result = Shell.Run("-c", """
            name=$(printf 'a"\\\n\033\377\303\251'); printf '{ :; } "\001\377"' >"$name"
            "$SH" --check --format json missing . "$name"
            """);
        result.Status.Should().Be(2);
        result.Error.Should().Contain("missing: No such file").And.Contain(".: Is a directory");
        JsonElement finding = JsonDocument.Parse(Bytes.Encode(result.Output)).RootElement.EnumerateArray().Single();
        finding.EnumerateObject().Select(field => field.Name).Should().Equal("file", "line", "column", "code", "message");
        finding.GetProperty("file").GetString().Should().Be("a\"\\\n\e\uFFFD\u00E9");
        finding.GetProperty("message").GetString().Should().Contain("\u0001\uFFFD");
    }

    [Fact]
    public void Json_for_a_clean_script_is_an_empty_array() => Run(":", "--format=json").Should().Be(new Result(0, "[]\n"));

    [Theory]
    [InlineData("--check")]
    [InlineData("--check", "--format", "xml", "-")]
    [InlineData("--check", "--fromat", "-")]
    [InlineData("--format", "json", "-")]
    public void Misuse_is_status_2(params string[] arguments) =>
        Shell.Run(arguments)
            .Should().Match<Result>(result => result.Status == 2 && result.Output == "" && result.Error.Contains("see --help"));

    private static Result Run(string script, params string[] options) =>
        Shell.Run(new Launch(["--check", .. options, "-"]) { Input = script });

    private static List<string> Findings(string script)
    {
        Result result = Run(script, "--format", "json");
        result.Status.Should().Be(1, result.Error);
        return [.. JsonDocument.Parse(result.Output).RootElement.EnumerateArray()
            .Select(finding => $"{finding.GetProperty("line")}:{finding.GetProperty("column")} {finding.GetProperty("code")}")];
    }
}
