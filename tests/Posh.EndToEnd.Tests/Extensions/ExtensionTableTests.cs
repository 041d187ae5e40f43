using System.Reflection;
using Posh.Syntax;

namespace Posh.EndToEnd.Tests.Extensions;

/// <summary>Holds each row of the table of extensions against the shell, the check and the manual.</summary>
public sealed class ExtensionTableTests
{
    private static readonly PropertyInfo[] Rows = typeof(Extension).GetProperties(BindingFlags.Public | BindingFlags.Static);

    /// <summary>A script for each row. It succeeds where the extension runs, and meets an error where it does not.</summary>
    private static readonly Dictionary<string, string> Examples = new()
    {
        [nameof(Extension.Array)] = "a[1]=x",
        [nameof(Extension.Increment)] = ": $((i++))",
        [nameof(Extension.Comma)] = ": $((1, 2))",
        [nameof(Extension.Radix)] = ": $((2#10))",
        [nameof(Extension.Time)] = "{ time { :; }; } 2>/dev/null",
        [nameof(Extension.Select)] = "select x in a; do :; done 2>/dev/null || :",
        [nameof(Extension.DoubleBrackets)] = "[[ a < b ]]",
        [nameof(Extension.BraceBody)] = "for i in a; { :; }",
        [nameof(Extension.FileSubstitution)] = ": $(</dev/null)",
        [nameof(Extension.Coprocess)] = "true |&\nwait",
        [nameof(Extension.DirectoryTilde)] = "cd ~+",
        [nameof(Extension.NamedDirectory)] = "alias -d t=/",
        [nameof(Extension.Builtin)] = "builtin true",
        [nameof(Extension.ReadReply)] = "echo | read",
        [nameof(Extension.BraceExpansion)] = "cd {--,.}",
        [nameof(Extension.FunctionKeyword)] = "function f { :; }",
        [nameof(Extension.FunctionName)] = "a-b() { :; }",
        [nameof(Extension.SimpleFunctionBody)] = "f() true",
        [nameof(Extension.Source)] = "source /dev/null",
        [nameof(Extension.DotArguments)] = ". /dev/null a",
        [nameof(Extension.ErrTrap)] = "trap : ERR",
        [nameof(Extension.DoubleEquals)] = "[ a == a ]",
        [nameof(Extension.TestOwnership)] = "[ -O . ]",
        [nameof(Extension.SignalPrefix)] = "trap : SIGINT",
        [nameof(Extension.EchoOptions)] = "[ \"$(echo -e a)\" = a ]",
        [nameof(Extension.PromptBuiltin)] = "complete",
        [nameof(Extension.HereString)] = "cat <<<a",
        [nameof(Extension.ProcessSubstitution)] = "cat <(:)",
        [nameof(Extension.NamedDescriptor)] = "exec {fd}>file",
        [nameof(Extension.Replacement)] = ": ${x/a/b}",
        [nameof(Extension.Substring)] = ": ${x:1}",
        [nameof(Extension.Indirection)] = "x=y; : ${!x}",
        [nameof(Extension.CaseChange)] = ": ${x^^}",
        [nameof(Extension.Transformation)] = ": ${x@Q}",
        [nameof(Extension.UnicodeEscape)] = "[ $'\\u0041' = A ]",
        [nameof(Extension.ArrayLiteral)] = "a=(1 2)",
        [nameof(Extension.AppendAssignment)] = "x+=a",
        [nameof(Extension.ArithmeticCommand)] = "((1))",
        [nameof(Extension.ArithmeticFor)] = "for ((;;)); do break; done",
        [nameof(Extension.Power)] = ": $((2 ** 3))",
        [nameof(Extension.RegexMatch)] = "[[ a =~ a ]]",
        [nameof(Extension.CaseContinue)] = "case a in a) ;;& esac",
        [nameof(Extension.ExtendedGlob)] = ": @(a|b)",
        [nameof(Extension.Declare)] = "declare x",
        [nameof(Extension.Let)] = "let x=1",
        [nameof(Extension.DirectoryStack)] = "pushd /",
        [nameof(Extension.MapFile)] = "mapfile x </dev/null",
        [nameof(Extension.Shopt)] = "shopt -s extglob",
        [nameof(Extension.Disown)] = "true & disown",
        [nameof(Extension.ReadOptions)] = "echo | read -p prompt x",
        [nameof(Extension.PrintfVariable)] = "printf -v x a",
        [nameof(Extension.PrintfConversion)] = "printf %q a",
        [nameof(Extension.BuiltinOption)] = "type -t cd",
        [nameof(Extension.TestOperator)] = "[ -v PATH ]",
        [nameof(Extension.Random)] = "set -u; : $((RANDOM % 2))",
        [nameof(Extension.ShellVariable)] = "set -u; : $UID",
        [nameof(Extension.ByteOrderMark)] = "\uFEFF:",
        [nameof(Extension.Utf16)] = "\uDCFF\uDCFE:\0",
        [nameof(Extension.CarriageReturns)] = ":\r\n",
        [nameof(Extension.SetOption)] = "set -o backtrace",
        [nameof(Extension.UlimitOption)] = "ulimit -m",
        [nameof(Extension.HighDescriptor)] = ": 12>/dev/null",
        [nameof(Extension.CaretNegation)] = "case a in [^b]) ;; *) false; esac",
        [nameof(Extension.RedirectBoth)] = "true >&file",
        [nameof(Extension.PipeBoth)] = "[ \"$(ls /no/such |& wc -l)\" = 1 ]",
        [nameof(Extension.BraceRange)] = "exit {0..0}",
        [nameof(Extension.LocaleString)] = "[ $\"a\" = a ]",
        [nameof(Extension.QuotedEscapes)] = "[ \"${x-$'a'}\" = a ]",
        [nameof(Extension.OperandTilde)] = "[ a=~ = \"a=$HOME\" ]",
        [nameof(Extension.DollarBrackets)] = "exit $[1-1]",
        [nameof(Extension.ExpressionVariable)] = "x=1+2; : $((x))",
        [nameof(Extension.NameReference)] = "f() { local -n x; }; f",
        [nameof(Extension.ForeignOption)] = "export -f f",
        [nameof(Extension.OtherBuiltin)] = "caller",
        [nameof(Extension.PromptExpansion)] = "x=1; : ${x@P}",
        [nameof(Extension.Coproc)] = "coproc cat",
        [nameof(Extension.DebugTrap)] = "trap : DEBUG",
        [nameof(Extension.ForeignVariable)] = "set -u; : $BASH_SOURCE",
        [nameof(Extension.MovedDescriptor)] = "true >&2-",
        [nameof(Extension.NetworkPath)] = "true </dev/tcp/",
    };

    /// <summary>POSIX gives these words another meaning, so no error follows that could name them.</summary>
    private static readonly Extension[] Silent =
        [Extension.EchoOptions, Extension.LocaleString, Extension.OperandTilde, Extension.QuotedEscapes, Extension.UnicodeEscape];

    public static TheoryData<string> Names => [.. Rows.Select(row => row.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_check_reports_it_and_nothing_else(string name)
    {
        Extension row = Row(name);
        Result result = Run(name, "--check");

        // What a variable will hold cannot be known beforehand.
        result.Status.Should().Be(row == Extension.ExpressionVariable ? 0 : 1);
        result.Output.Split('\n')[..^1]
            .Where(line => row != Extension.RegexMatch || !line.EndsWith("[double-brackets]", StringComparison.Ordinal))
            .Should().HaveCountGreaterThanOrEqualTo(result.Status).And
            .NotContain(line => !line.StartsWith("script:1:") || !line.EndsWith($"; {row.Portable} [{row.Code}]"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void With_bashisms_it_runs_if_it_is_ours(string name) => Expect(name, Level.Bashisms, "-o", "bashisms");

    [Theory]
    [MemberData(nameof(Names))]
    public void By_default_it_runs_or_is_named(string name) => Expect(name, Level.Default, "-o", "braceexpand");

    [Theory]
    [MemberData(nameof(Names))]
    public void Strict_mode_names_it(string name) => Expect(name, Level.Strict, "-o", "braceexpand", "-o", "bashisms", "-o", "posix");

    [Theory]
    [InlineData(Support.UnlessStrict, "Off in strict mode")]
    [InlineData(Support.WithBashisms, "Only with bashisms")]
    [InlineData(Support.Always, "Always on")]
    [InlineData(Support.Never, "Not supported")]
    public void The_manual_has_the_same_table(Support support, string heading)
    {
        string section = File.ReadAllText(Repository.PathOf("docs/extensions.md")).Split($"\n### {heading}\n")[1].Split("\n#")[0];
        section.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(Unformatted)
            .Should().Equal(Rows.Select(row => Row(row.Name)).Where(row => row.Support == support)
                .Select(row => $"| {row.Code} | {row.Spelling} | {row.Portable} |"));

        static string Unformatted(string line) =>
            line.Replace("`", "", StringComparison.Ordinal).Replace("\\|", "|", StringComparison.Ordinal);
    }

    private static Extension Row(string name) => (Extension)Rows.Single(row => row.Name == name).GetValue(null)!;

    private static void Expect(string name, Level level, params string[] options)
    {
        Extension row = Row(name);
        Result result = Run(name, options);
        if (row.IsOn(level))
        {
            (result.Status, result.Error).Should().Be((0, ""));
            return;
        }

        string hint = (row == Extension.RegexMatch ? Extension.DoubleBrackets : row).Hint;
        bool isSilent = Silent.Contains(row) || (row == Extension.PipeBoth && level == Level.Default);
        result.Status.Should().NotBe(0);
        result.Error.Contains(hint, StringComparison.Ordinal).Should().Be(!isSilent, "the error is {0}", result.Error);
    }

    private static Result Run(string name, params string[] options)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("script", Examples[name]);
        return Shell.Run(new Launch([.. options, "script"]) { Sandbox = sandbox, Unprivileged = true });
    }
}
