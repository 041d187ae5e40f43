using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>The <c>[[ ]]</c> extension. Its words are neither split nor matched against pathnames.</summary>
internal readonly struct ConditionEvaluator(ShellEnvironment shell, WordExpander expander)
{
    public bool Evaluate(Condition condition)
    {
        shell.CheckStack();
        switch (condition)
        {
            case NegatedCondition negated:
                return !Evaluate(negated.Operand);
            case JoinedCondition joined:
                foreach (Condition operand in joined.Operands)
                {
                    if (Evaluate(operand) != joined.IsAnd)
                    {
                        return !joined.IsAnd;
                    }
                }

                return joined.IsAnd;
            case UnaryCondition unary:
                ByteString text = expander.ExpandToText(unary.Operand);
                if (shell.Is(ShellOptions.XTrace))
                {
                    Trace([$"-{unary.Operator}", text]);
                }

                return TestPrimaries.Unary(shell, unary.Operator, text);
            default:
                return Compare((BinaryCondition)condition);
        }
    }

    private bool Compare(BinaryCondition condition)
    {
        if (condition.Operator == Comparison.MatchesRegex)
        {
            throw shell.Diagnostics.Error(condition.Right.Offset, "=~ cannot run yet");
        }

        ByteString left = expander.ExpandToText(condition.Left);
        bool isPattern = condition.Operator is Comparison.Same or Comparison.Different;
        Pattern? pattern = isPattern ? expander.ExpandToPattern(condition.Right) : null;
        ByteString right = pattern?.Text ?? expander.ExpandToText(condition.Right);
        if (shell.Is(ShellOptions.XTrace))
        {
            Trace([left, condition.Operator.Spelling(), right]);
        }

        return pattern is not null ? pattern.Matches(left) == (condition.Operator == Comparison.Same)
            : condition.Operator >= Comparison.Equal ? TestPrimaries.Compare(Integer(left), condition.Operator, Integer(right))
            : TestPrimaries.Compare(shell, left, condition.Operator, right);
    }

    private long Integer(ByteString text) =>
        Numbers.TryParseCanonical(text, out long number) ? number : expander.Arithmetic.Evaluate(text);

    private void Trace(ReadOnlySpan<ByteString> words)
    {
        ByteBuffer line = Tracer.BeginLine(shell, expander);
        line.Append("[[ ");
        shell.Diagnostics.Write(Tracer.EndLine(line, words)[..^1] + " ]]\n");
    }
}
