using System.Text.RegularExpressions;

namespace Posh.Differential.Scripts;

/// <summary>Draws a script from the <see cref="Grammar"/>. The same seed always gives the same script.</summary>
public sealed partial class ScriptGenerator
{
    private const int Depth = 11, Size = 100;

    private readonly Random _random;
    private int _fragments;

    private ScriptGenerator(int seed) => _random = new Random(seed);

    public static Fragment Generate(int seed) => new ScriptGenerator(seed).Draw("script", 0, Grammar.Functions.Length, []);

    public static Fragment Simplest(string rule) => Fill(rule, Grammar.Rules[rule][0], Simplest);

    private static Fragment Fill(string rule, string template, Func<string, Fragment> fillHole)
    {
        string[] pieces = Hole().Split(template);
        IEnumerable<string> texts = pieces.Where((_, index) => index % 2 == 0);
        IEnumerable<string> holes = pieces.Where((_, index) => index % 2 == 1);
        return new Fragment(rule, [.. texts], [.. holes.Select(fillHole)]);
    }

    [GeneratedRegex("«([a-z]+)»")]
    private static partial Regex Hole();

    /// <param name="callable">How many of the functions may be called. A body calls only earlier ones, so nothing recurses.</param>
    /// <param name="barred">What the enclosing rules have <see cref="Grammar.Barred"/>.</param>
    private Fragment Draw(string rule, int depth, int callable, string[] barred)
    {
        _fragments = rule == "step" ? 0 : _fragments + 1;
        if (rule == "call")
        {
            return Fill(rule, callable == 0 ? ":" : Grammar.Functions[_random.Next(callable)], Simplest);
        }

        barred = [.. barred, .. Grammar.Barred.GetValueOrDefault(rule, [])];
        string[] alternatives = Array.FindAll(Grammar.Rules[rule], alternative => !barred.Any(alternative.Contains));
        string template = alternatives[_random.Next(alternatives.Length)];

        // Past its share of the script, a fragment is seldom made of others.
        if (depth + (_fragments * Depth / Size) > Depth + _random.Next(6) && Grammar.Nesting.Contains(rule))
        {
            template = alternatives[0];
        }

        callable = Array.IndexOf(Grammar.Functions, rule) is >= 0 and int own ? own : callable;
        return Fill(rule, template.Replace("§", $"{_random.Next(100_000)}"), inner => Draw(inner, depth + 1, callable, barred));
    }
}
