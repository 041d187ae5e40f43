using Posh.Runtime.Expansion;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Calls;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary><c>for</c>, <c>while</c>, <c>until</c> and <c>select</c>.</summary>
internal sealed class LoopEvaluator(ShellEnvironment shell, Evaluator evaluator, WordExpander expander, Forker forker, SelectMenu menu)
{
    private readonly CallStack _calls = shell.Calls;

    public Flow Execute(WhileLoop loop)
    {
        Flow flow = 0;
        _calls.Control.Loops++;
        while (true)
        {
            forker.CountStep();
            Flow condition = evaluator.RunTraps() is { IsJump: true } trapped ? trapped : evaluator.ExecuteCondition(loop.Condition);
            if (!condition.IsJump && (condition.Status == 0) == loop.IsUntil)
            {
                break;
            }

            // A loop that its condition leaves still has the status of the last body.
            flow = !condition.IsJump ? evaluator.Execute(loop.Body, Place.Inner)
                : condition is { Jump: Jump.Break or Jump.Continue, Levels: 1 } ? condition with { Status = flow.Status }
                : condition;
            if (flow.IsJump && EndsLoop(ref flow))
            {
                break;
            }
        }

        return End(flow);
    }

    public Flow Execute(ArithmeticForLoop loop)
    {
        Flow flow = 0;
        _calls.Control.Loops++;
        for (ArithmeticExpansion? before = loop.Start; ; before = loop.Step)
        {
            forker.CountStep();
            shell.Current = loop;
            long? condition = Evaluate(before) is null ? null : Evaluate(loop.Condition);
            if (condition is null or 0)
            {
                return End(condition is null ? ExitStatus.Failure : flow);
            }

            flow = evaluator.RunTraps() is { IsJump: true } trapped ? trapped : evaluator.Execute(loop.Body, Place.Inner);
            if (flow.IsJump && EndsLoop(ref flow))
            {
                return End(flow);
            }
        }

        long? Evaluate(ArithmeticExpansion? expression) => expression is null ? 1 : evaluator.Calculate(expression);
    }

    public Flow Execute(ForLoop loop)
    {
        FieldStack fields = expander.Fields;
        int mark = fields.Count;
        foreach (Word word in loop.Words ?? [])
        {
            expander.ExpandToFields(word);
        }

        ReadOnlySpan<ByteString> items = loop.Words is null ? shell.Positional.Values : fields.From(mark);
        _calls.Control.Loops++;
        Flow flow = loop.IsSelect ? Select(loop, items) : Iterate(loop, items);
        fields.Truncate(mark);
        return End(flow);
    }

    private Flow Iterate(ForLoop loop, ReadOnlySpan<ByteString> items)
    {
        Flow flow = 0;
        foreach (ByteString item in items)
        {
            if (!Turn(loop, item, out flow))
            {
                break;
            }
        }

        return flow;
    }

    private Flow Select(ForLoop loop, ReadOnlySpan<ByteString> items)
    {
        Flow flow = items.IsEmpty ? 0 : ExitStatus.Failure;
        for (bool showsMenu = true; !items.IsEmpty && menu.Ask(items, showsMenu) is { } choice; showsMenu = false)
        {
            if (!Turn(loop, choice, out Flow last))
            {
                return last;
            }
        }

        return flow;
    }

    /// <summary>Runs the body once, and says whether the loop goes on.</summary>
    private bool Turn(ForLoop loop, ByteString item, out Flow flow)
    {
        forker.CountStep();
        shell.Current = loop;
        shell.Variables.Set(shell.Variables.Resolve(loop.Name), item);
        flow = evaluator.RunTraps() is { IsJump: true } trapped ? trapped : evaluator.Execute(loop.Body, Place.Inner);
        return !flow.IsJump || !EndsLoop(ref flow);
    }

    /// <summary>Takes this loop's share of a jump.</summary>
    private bool EndsLoop(ref Flow flow)
    {
        if (flow.Jump is not (Jump.Break or Jump.Continue))
        {
            return true;
        }

        bool ends = flow.Jump == Jump.Break || flow.Levels > 1;
        flow = flow.Levels > 1 ? flow with { Levels = (short)(flow.Levels - 1) } : evaluator.SetStatus(flow.Status);
        return ends;
    }

    private Flow End(Flow flow)
    {
        _calls.Control.Loops--;
        return flow.IsJump ? flow : evaluator.SetStatus(flow.Status);
    }
}
