using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>The <c>[[ ]]</c> extension. Its words are neither split nor matched against pathnames.</summary>
internal readonly struct ConditionEvaluator(ShellEnvironment shell, WordExpander expander)
{
    /// <summary>The exit status, which is 2 for a regular expression that is not valid.</summary>
    public int Evaluate(Condition condition)
    {
        shell.CheckStack();
        switch (condition)
        {
            case NegatedCondition negated:
                return Evaluate(negated.Operand) == 0 ? 1 : 0;
            case JoinedCondition joined:
                int status = Evaluate(joined.Operands[0]);
                for (int i = 1; i < joined.Operands.Length && (status == 0) == joined.IsAnd; i++)
                {
                    status = Evaluate(joined.Operands[i]);
                }

                return status;
            case UnaryCondition unary:
                ByteString text = expander.ExpandToText(unary.Operand);
                if (shell.Is(ShellOptions.XTrace))
                {
                    Trace([$"-{unary.Operator}", text]);
                }

                bool holds = unary.Operator == 'v'
                    ? expander.Elements.IsSet(text, unary.Operand)
                    : TestPrimaries.Unary(shell, expander, unary.Operator, text);
                return holds ? 0 : 1;
            case BinaryCondition { Operator: Comparison.MatchesRegex } match:
                return Match(match);
            default:
                return Compare((BinaryCondition)condition) ? 0 : 1;
        }
    }

    private int Match(BinaryCondition condition)
    {
        ByteString subject = expander.ExpandToText(condition.Left);
        ByteString expression = RegexMatcher.Unmark(expander.Expand(condition.Right.Parts, Product.RegularExpression));
        if (shell.Is(ShellOptions.XTrace))
        {
            Trace([subject, condition.Operator.Spelling(), expression]);
        }

        return RegexMatcher.Match(shell, subject, expression, condition.Right.Offset);
    }

    private bool Compare(BinaryCondition condition)
    {
        ByteString left = expander.ExpandToText(condition.Left);
        bool isPattern = condition.Operator is Comparison.Same or Comparison.Different;
        Pattern? pattern = isPattern ? expander.Patterns.Expand(condition.Right, PatternUse.Testing) : null;
        ByteString right = pattern?.Text ?? expander.ExpandToText(condition.Right);
        if (shell.Is(ShellOptions.XTrace))
        {
            Trace([left, condition.Operator.Spelling(), right]);
        }

        return pattern is not null ? expander.Patterns.Matches(pattern, left) == (condition.Operator == Comparison.Same)
            : condition.Operator >= Comparison.Equal ? TestPrimaries.Compare(Integer(left), condition.Operator, Integer(right))
            : TestPrimaries.Compare(shell, left, condition.Operator, right);
    }

    private long Integer(ByteString text) => expander.Arithmetic.EvaluateNumber(text);

    private void Trace(ReadOnlySpan<ByteString> words)
    {
        ByteBuffer line = Tracer.BeginLine(shell, expander);
        line.Append("[[ ");
        shell.Diagnostics.Write(Tracer.EndLine(line, words)[..^1] + " ]]\n");
    }
}
