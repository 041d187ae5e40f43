using System.Globalization;
using System.Text.RegularExpressions;
using Posh.Syntax.Arithmetic;

namespace Posh.Fuzz.Targets;

/// <summary>The parser of arithmetic expressions. With every operation put in parentheses, an expression must read the same.</summary>
internal sealed class ArithmeticTarget() : Target("arithmetic")
{
    private static readonly string[] Spellings =
        ["", ",", "||", "&&", "|", "^", "&", "==", "!=", "<", "<=", ">", ">=", "<<", ">>", "+", "-", "*", "/", "%", "**"];

    public override void Check(byte[] input)
    {
        Expression root;
        try
        {
            root = ArithmeticParser.Parse(new ByteString(input)).Root;
        }
        catch (ArithmeticSyntaxException)
        {
            return;
        }

        string text = Spell(root), again = Spell(ArithmeticParser.Parse(text).Root);
        if (text != again)
        {
            throw new BrokenPropertyException($"{text} is read as {again}");
        }
    }

    protected override IEnumerable<string> SeedTexts() =>
        OwnScripts.Extract(@"\$\(\((.*?)\)\)(?!\))").Select(text => text.Replace("$", ""));

    private static string Spell(Expression expression) => expression switch
    {
        Constant constant => ((ulong)constant.Value).ToString(CultureInfo.InvariantCulture),
        Placeholder => $"{(char)ArithmeticParser.PlaceholderMark}",
        VariableReference { Subscript: { } subscript } element => $"{element.Name.Text}[{Regex.Replace(subscript.Text.ToString(), @"[][\\'""]", @"\$0")}]",
        VariableReference variable => $"{variable.Name.Text}",
        UnaryExpression unary => $"({unary.Operator}{Spell(unary.Operand)})",
        OperationChain chain => chain.Rest.Aggregate(
            Spell(chain.First), (left, next) => $"({left} {Spellings[(int)next.Operator]} {Spell(next.Operand)})"),
        ConditionalExpression choice => $"({Spell(choice.Condition)} ? {Spell(choice.WhenTrue)} : {Spell(choice.WhenFalse)})",
        AssignmentExpression { YieldsOldValue: true } step =>
            $"({Spell(step.Target)}{(step.Operator == BinaryOperator.Add ? "++" : "--")})",
        AssignmentExpression change => $"({Spell(change.Target)} {Spellings[(int)change.Operator]}= {Spell(change.Value)})",
        _ => throw new BrokenPropertyException($"{expression} is not a known kind of expression"),
    };
}
