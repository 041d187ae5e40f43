using Posh.EndToEnd.Tests.Harness;

namespace Posh.EndToEnd.Tests.Properties;

/// <summary>What the shell does in place of a utility, against the system's own program, which a path always starts.</summary>
public sealed class StandInTests
{
    private const int Count = 500;

    private static readonly string[] Operands =
    [
        "0", "1", "2", "7", "-3", "00", "010", "-0", "-", "", "a", "ab", "B", " 1", "+1", "1a", "é", "length", "=", "(", ")", "--",
        "4611686018427387904", "9223372036854775807", "-9223372036854775808", "99999999999999999999",
    ];

    private static readonly string[] Operators = ["|", "&", "=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", ":", "=="];

    private static readonly string[] Atoms =
    [
        "a", "b", ".", ".*", "a*", "*", "[ab]", "[^a]*", "[a-b]*", "[0-9]*", "[b-a]", "[]a]", "[a-]", "[[:alpha:]]*", "[[:no:]]", "[", "/",
        @"\(.*\)", @"\(a*\)", @"\([^/]*\)", @"\(\(a\)b*\)", @"\(", @"\)", @"\.", @"\*", @"\\", @"\1", @"\{2\}", @"\|", @"\+", "^", "$", "+",
    ];

    private static readonly string[] Characters = ["a", "a", "b", "B", "1", "/", ".", "*", "\\", "]", "-", "\n", "é"];

    [Theory]
    [InlineData("C")]
    [InlineData("C.UTF-8")]
    public void Expr_calculates_as_the_program_does(string locale) => Compare("expr", locale, random => Expression(random, 2));

    [Theory]
    [InlineData("C")]
    [InlineData("C.UTF-8")]
    public void Expr_matches_as_the_program_does(string locale) =>
        Compare("expr", locale, random => [Join(random, Characters, 5), ":", Join(random, Atoms, 3)]);

    [Theory]
    [InlineData("basename")]
    [InlineData("dirname")]
    public void Paths_are_cut_as_the_program_does(string name) => Compare(name, "C.UTF-8", random =>
    [
        .. random.Next(5) == 0 ? ["--"] : Array.Empty<string>(),
        Join(random, ["/", "/", "a", "b.c", ".", "-z", "é", "\udcff"], 5),
        .. random.Next(3) == 0 ? [Join(random, ["a", ".c", "b", "/"], 2)] : Array.Empty<string>(),
    ]);

    [Fact]
    public void Cat_joins_as_the_program_does() => Compare("cat", "C", random => random.GetItems(
        ["text", "text", "empty", "binary", "long", "link", "missing", ".", "-", "--", "-n", "/dev/null", "/dev/stdin"], random.Next(4)));

    [Fact]
    public void Plain_forms_need_no_process()
    {
        const string Script = """
            echo a >file; ulimit -u 0
            expr \( 1 + 2 \) \* 3; echo $(expr x/y.c : '.*/\([a-z]*\)') `basename /a/b.c .c` "$(dirname -- /a/b)"
            cat file file >two; cat <two; echo b | cat; cat <<E
            c
            E
            """;
        Shell.Run(new Launch("-c", Script) { Unprivileged = true, Environment = { ["LC_ALL"] = "C" } })
            .Should().Be(new Result(0, "9\ny b /a\na\na\nb\nc\n"));
    }

    private static string[] Expression(Random random, int depth) => (depth == 0 ? 0 : random.Next(6)) switch
    {
        0 => [Operands[random.Next(random.Next(2) == 0 ? 5 : Operands.Length)]],
        1 => ["(", .. Expression(random, depth - 1), ")"],
        _ => [.. Expression(random, depth - 1), Operators[random.Next(Operators.Length)], .. Expression(random, depth - 1)],
    };

    private static string Join(Random random, string[] pieces, int most) => string.Concat(random.GetItems(pieces, random.Next(most + 1)));

    private static void Compare(string name, string locale, Func<Random, string[]> generate)
    {
        var random = new Random(1);
        string[] lines = [.. Enumerable.Range(0, Count).Select(_ => string.Join(' ', generate(random).Select(argument => $"'{argument}'")))];
        string[] expected = Run($"\"$(command -v {name})\"");
        expected.Should().HaveCount(Count + 1);
        Run(name).Zip(lines).Should().Equal(expected.Zip(lines));

        string[] Run(string command)
        {
            using var sandbox = new Sandbox();
            string script = sandbox.Write(
                "../script",
                "echo one >text; : >empty; printf 'a\\0\\377' >binary; printf %5000s >long; ln -s text link\n"
                + string.Concat(lines.Select(line => $"{command} {line} <text 2>/dev/null; echo \"$?@\"\n")));
            return Shell.Run(new Launch(script) { Sandbox = sandbox, Environment = { ["LC_ALL"] = locale } }).Output.Split('@');
        }
    }
}
