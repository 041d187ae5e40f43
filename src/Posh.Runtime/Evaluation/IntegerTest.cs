using Posh.Runtime.Commands;
using Posh.Runtime.Expansion;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>
/// A command of the form <c>[ $a -lt $b ]</c>. While both sides are plain integers it is answered directly,
/// so a counter is not printed only to be parsed again.
/// </summary>
internal sealed class IntegerTest(IntegerTest.Operand left, Comparison comparison, IntegerTest.Operand right)
{
    public static IntegerTest? TryCreate(SimpleCommand command, Builtin builtin)
    {
        ReadOnlySpan<Word> words = command.Words;
        words = builtin.Name.Is('[') && words[^1].Is("]"u8) ? words[1..^1] : builtin.Name.Is("test"u8) ? words[1..] : default;
        return command is { Assignments: [], Redirections: [] } && words is [var first, { IsPlain: true } middle, var last]
            && Primaries.FindBinary(middle.Text) is >= Comparison.Equal and var comparison
            && Operand.From(first) is { } left && Operand.From(last) is { } right
            ? new IntegerTest(left, comparison, right)
            : null;
    }

    public bool TryEvaluate(WordExpander expander, out bool result)
    {
        long second = 0;
        bool areNumbers = left.TryGet(expander, out long first) && right.TryGet(expander, out second);
        result = areNumbers && TestPrimaries.Compare(first, comparison, second);
        return areNumbers;
    }

    internal readonly record struct Operand(long Constant, ParameterExpansion? Parameter)
    {
        public static Operand? From(Word word) =>
            word.IsConstant ? Numbers.TryParseCanonical(word.Text, out long number) ? new Operand(number, null) : null
            : word.Parts is [ParameterExpansion parameter] ? new Operand(0, parameter)
            : null;

        public bool TryGet(WordExpander expander, out long number)
        {
            number = Constant;
            return Parameter is null
                || ((Parameter.IsQuoted || !expander.Separators.SplitsNumbers) && expander.Parameters.TryGetNumber(Parameter, out number));
        }
    }
}
