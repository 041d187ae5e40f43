using CsCheck;
using Posh.Tests;

namespace Posh.EndToEnd.Tests.Properties;

public sealed class ArithmeticTests
{
    /// <summary>An expression that is spelt out is compiled once; one that comes from a variable is read as text.</summary>
    [Theory]
    [InlineData("echo $(({0})) $x $y $z")]
    [InlineData("e=\"{0}\"; echo $(($e)) $x $y $z")]
    public void Expressions_have_the_values_that_C_gives_them(string command)
    {
        (long[] Initial, Term Term)[] trials =
            Term.Numbers.Array[3].SelectMany(initial => Term.Any(initial, depth: 4).Select(term => (initial, term))).Draw(3000);
        string[] lines = Array.ConvertAll(trials, trial =>
            $"x={trial.Initial[0]} y={trial.Initial[1]} z={trial.Initial[2]}; ({command.Replace("{0}", trial.Term.Text)}) || echo error\n");

        using var sandbox = new Sandbox();
        string[] results = Shell.Run(sandbox.Write("script", string.Concat(lines))).Output.Split('\n')[..^1];
        results.Should().HaveSameCount(trials);
        foreach (((long[] initial, Term term), string line, string result) in trials.Zip(lines, results))
        {
            result.Should().Be(Expected(term, [.. initial]), "of {0}", line);
        }
    }

    private static string Expected(Term term, long[] variables)
    {
        try
        {
            return $"{term.Value(variables)} {string.Join(' ', variables)}";
        }
        catch (DivideByZeroException)
        {
            return "error";
        }
    }
}
