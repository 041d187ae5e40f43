using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Checking;

/// <summary>Checks the words and redirections that belong to one command, and not the commands inside it.</summary>
internal sealed class CommandCheck(FindingList findings, WordCheck words)
{
    private const int HighestDescriptor = 9;

    public void Check(Command command)
    {
        switch (command)
        {
            case SimpleCommand simple:
                CheckSimple(simple);
                break;
            case RedirectedCommand redirected:
                Check(redirected.Body);
                Array.ForEach(redirected.Redirections, CheckRedirection);
                break;
            case ForLoop loop:
                findings.Define(new Definition(loop.Name.Text, IsFunction: false));
                Array.ForEach(loop.Words ?? [], words.CheckField);
                break;
            case ArithmeticCommand arithmetic:
                words.CheckInner(arithmetic.Expression);
                break;
            case ArithmeticForLoop loop:
                Array.ForEach([loop.Start, loop.Condition, loop.Step], words.CheckInner);
                break;
            case CaseClause clause:
                words.CheckExpansions(clause.Subject);
                Array.ForEach(clause.Items, item => Array.ForEach(item.Patterns, words.CheckPattern));
                break;
            case ConditionalCommand conditional:
                CheckCondition(conditional.Condition);
                break;
            case FunctionDefinition function:
                findings.Define(new Definition(function.Name, IsFunction: true));
                break;
        }
    }

    private void CheckSimple(SimpleCommand command)
    {
        foreach (Assignment assignment in command.Assignments)
        {
            findings.Define(new Definition(assignment.Name.Text, IsFunction: false));
            words.CheckExpansions(assignment.Value);
            words.CheckLookAlikes(assignment.Value);
            if (assignment.Subscript is { } subscript)
            {
                words.CheckExpansions(subscript.Expression);
            }
        }

        Array.ForEach(command.Words, words.CheckField);
        Array.ForEach(command.Redirections, CheckRedirection);
        BuiltinCheck.Check(findings, command.Words);
    }

    private void CheckRedirection(Redirection redirection)
    {
        words.CheckExpansions(redirection.Target);
        if (redirection.Variable is { } variable)
        {
            findings.Define(new Definition(variable.Text, IsFunction: false));
        }

        if (redirection.Descriptor > HighestDescriptor)
        {
            findings.Add(redirection.Offset, Extension.HighDescriptor);
        }

        Extension? extension = redirection.Operator switch
        {
            RedirectionOperator.HereDocument => null,
            RedirectionOperator.DuplicateInput or RedirectionOperator.DuplicateOutput => ForDuplication(redirection),
            _ => redirection.Target.Parts is [Literal first, ..] ? ExtensionFinder.ForPath(first.Text) : null,
        };
        if (extension is not null)
        {
            findings.Add(redirection.Offset, extension);
        }
    }

    private static Extension? ForDuplication(Redirection redirection)
    {
        Word target = redirection.Target;
        if (Numbers.TryParseCount(target.Text, out int source))
        {
            return source > HighestDescriptor ? Extension.HighDescriptor : null;
        }

        // An expansion may well give a number, but not together with text such as /log.
        bool isStandard = target.IsConstant
            ? target.Text.Is('-')
            : !Array.Exists(target.Parts, part => part is Literal literal && literal.Text.Span.ContainsAny("/."u8));
        return isStandard ? null : ExtensionFinder.ForDuplication(target.Text, redirection.Operator == RedirectionOperator.DuplicateOutput);
    }

    private void CheckCondition(Condition whole)
    {
        var waiting = new Stack<Condition>([whole]);
        while (waiting.TryPop(out Condition? condition))
        {
            switch (condition)
            {
                case JoinedCondition joined:
                    Array.ForEach(joined.Operands, waiting.Push);
                    break;
                case NegatedCondition negated:
                    waiting.Push(negated.Operand);
                    break;
                case UnaryCondition unary:
                    words.CheckExpansions(unary.Operand);
                    break;
                case BinaryCondition binary:
                    words.CheckExpansions(binary.Left);
                    words.CheckExpansions(binary.Right);
                    break;
            }
        }
    }
}
