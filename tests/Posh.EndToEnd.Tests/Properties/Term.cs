using System.Numerics;
using CsCheck;

namespace Posh.EndToEnd.Tests.Properties;

/// <summary>An arithmetic expression with no more parentheses than C needs, and its value by the rules of C in 64 bits.</summary>
/// <param name="Value">Works on the variables x, y and z.</param>
internal sealed record Term(string Text, int Precedence, Func<long[], long> Value)
{
    private const int Assignment = 1, Conditional = 2, LogicalOr = 3, LogicalAnd = 4, Unary = 13, Primary = 14;

    private static readonly (string Spelling, int Precedence, Func<BigInteger, BigInteger, BigInteger> Apply)[] Operators =
    [
        ("|", 5, (a, b) => a | b), ("^", 6, (a, b) => a ^ b), ("&", 7, (a, b) => a & b),
        ("+", 11, (a, b) => a + b), ("-", 11, (a, b) => a - b),
        ("*", 12, (a, b) => a * b), ("/", 12, (a, b) => a / b), ("%", 12, (a, b) => a % b),
        ("<<", 10, (a, b) => a << (int)(b & 63)), (">>", 10, (a, b) => a >> (int)(b & 63)),
        ("==", 8, (a, b) => Truth(a == b)), ("!=", 8, (a, b) => Truth(a != b)),
        ("<", 9, (a, b) => Truth(a < b)), ("<=", 9, (a, b) => Truth(a <= b)),
        (">", 9, (a, b) => Truth(a > b)), (">=", 9, (a, b) => Truth(a >= b)),
    ];

    public static Gen<long> Numbers { get; } =
        Gen.OneOf(Gen.Long[-3, 9], Gen.Long[-3, 9], Gen.Long, Gen.OneOfConst(long.MinValue, long.MaxValue, -1));

    /// <param name="initial">The variables' values before the expression, which is when <c>$x</c> is expanded.</param>
    public static Gen<Term> Any(long[] initial, int depth)
    {
        Gen<int> variable = Gen.Int[0, 2];
        Gen<Term> leaf = Gen.OneOf(
            Gen.Select(Numbers, Gen.Int[0, 2], (number, notation) => Constant(number & long.MaxValue, notation)),
            variable.Select(index => new Term($"{"xyz"[index]}", Primary, variables => variables[index])),
            variable.Select(index => new Term($"${"xyz"[index]}", Unary, _ => initial[index])));
        if (depth == 0)
        {
            return leaf;
        }

        Gen<Term> inner = Any(initial, depth - 1);
        return Gen.Frequency(
            (2, leaf),
            (7, Gen.Select(inner, Gen.Int[0, Operators.Length - 1], inner, Binary)),
            (2, Gen.Select(inner, Gen.Bool, inner, Logical)),
            (2, Gen.Select(Gen.Char["+-!~"], inner, Prefix)),
            (1, Gen.Select(inner, inner, inner, Choice)),
            (2, Gen.Select(variable, Gen.Int[-1, 9], inner, Assign)));
    }

    private static long Truth(bool condition) => condition ? 1 : 0;

    private static long Wrap(BigInteger value) => (long)(ulong)(value & ulong.MaxValue);

    private static Term Constant(long value, int notation) =>
        new(notation switch { 0 => $"{value}", 1 => $"0x{value:X}", _ => "0" + Convert.ToString(value, 8) }, Primary, _ => value);

    private static Term Binary(Term left, int index, Term right)
    {
        var (spelling, precedence, apply) = Operators[index];
        return new(
            $"{left.Within(precedence)} {spelling} {right.Within(precedence + 1)}",
            precedence,
            all => Wrap(apply(left.Value(all), right.Value(all))));
    }

    private static Term Logical(Term left, bool isAnd, Term right) => isAnd
        ? new(
            $"{left.Within(LogicalAnd)}&&{right.Within(LogicalAnd + 1)}",
            LogicalAnd,
            all => Truth(left.Value(all) != 0 && right.Value(all) != 0))
        : new(
            $"{left.Within(LogicalOr)}||{right.Within(LogicalOr + 1)}",
            LogicalOr,
            all => Truth(left.Value(all) != 0 || right.Value(all) != 0));

    private static Term Prefix(char sign, Term operand) =>
        new($"{sign} {operand.Within(Unary)}", Unary, all => (sign, operand.Value(all)) switch
        {
            ('-', var value) => Wrap(-(BigInteger)value),
            ('!', var value) => Truth(value == 0),
            ('~', var value) => ~value,
            (_, var value) => value,
        });

    private static Term Choice(Term condition, Term first, Term second) => new(
        $"{condition.Within(LogicalOr)}?{first.Text}:{second.Within(Conditional)}",
        Conditional,
        all => (condition.Value(all) != 0 ? first : second).Value(all));

    /// <param name="index">Of the operator, or -1 for plain assignment.</param>
    private static Term Assign(int variable, int index, Term operand) =>
        new($"{"xyz"[variable]} {(index < 0 ? "" : Operators[index].Spelling)}= {operand.Text}", Assignment, all =>
        {
            long value = operand.Value(all);
            return all[variable] = index < 0 ? value : Wrap(Operators[index].Apply(all[variable], value));
        });

    private string Within(int precedence) => Precedence < precedence ? $"({Text})" : Text;
}
