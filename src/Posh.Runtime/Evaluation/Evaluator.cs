using System.Runtime.CompilerServices;
using Posh.Runtime.Descriptors;
using Posh.Runtime.Reporting;
using Posh.Runtime.Subshells;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>Walks the tree (POSIX 2.9). After each command it sets <c>$?</c>, runs pending traps and applies <c>set -e</c>.</summary>
public sealed class Evaluator
{
    private readonly ShellEnvironment _shell;
    private readonly CallStack _calls;
    private readonly LoopEvaluator _loops;
    private readonly PipelineRunner _pipelines;
    private readonly SignalFlag _signals = new();

    internal Evaluator(ShellEnvironment shell)
    {
        (_shell, _calls) = (shell, shell.Calls);
        Redirector = new Redirector(shell);
        Subshells = new SubshellRunner(shell);
        SimpleCommands = new SimpleCommandEvaluator(shell, Redirector);
        _loops = new LoopEvaluator(shell, this);
        _pipelines = new PipelineRunner(shell, Subshells);
    }

    public SimpleCommandEvaluator SimpleCommands { get; }

    internal Redirector Redirector { get; }

    internal SubshellRunner Subshells { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Flow Execute(Command command, Place place) =>
        command is SimpleCommand simple ? ExecuteSimple(simple, place) : ExecuteOther(command, place);

    /// <summary>Runs a command whose failure is being tested for, and so is no error.</summary>
    internal Flow ExecuteCondition(Command command)
    {
        _calls.Control.Conditions++;
        Flow flow = Execute(command, Place.Inner);
        _calls.Control.Conditions--;
        return flow;
    }

    /// <summary>Ends a command whose status comes from the commands inside it, which have already had their effect.</summary>
    internal Flow SetStatus(int status) => _shell.Status = status;

    private static Place Inside(Place place) => place == Place.Inner ? Place.Inner : Place.Last;

    private Flow ExecuteSimple(SimpleCommand command, Place place)
    {
        _shell.Current = command;
        return Conclude(SimpleCommands.Execute(command, place));
    }

    private Flow ExecuteOther(Command command, Place place)
    {
        _shell.CheckStack();
        return command switch
        {
            SequentialList list => ExecuteList(list.Commands, place),
            IfClause clause => ExecuteIf(clause, place),
            AndOrList list => ExecuteAndOr(list, place),
            BraceGroup group => Execute(group.Body, Inside(place)),
            _ => ExecuteWithPosition(command, place),
        };
    }

    /// <summary>The commands that can go wrong in ways of their own.</summary>
    private Flow ExecuteWithPosition(Command command, Place place)
    {
        _shell.Current = command;
        return command switch
        {
            CaseClause clause => ExecuteCase(clause, place),
            ForLoop loop => _loops.Execute(loop),
            WhileLoop loop => _loops.Execute(loop),
            RedirectedCommand redirected => ExecuteRedirected(redirected, place),
            Negation negation => Negate(ExecuteCondition(negation.Pipeline)),
            Pipeline pipeline => Conclude(_pipelines.Run(pipeline, place)),
            Subshell subshell => Conclude(Subshells.Run(subshell, place)),
            FunctionDefinition function => Define(function),
            ConditionalCommand conditional => Conclude(new ConditionEvaluator(_shell).Evaluate(conditional.Condition) ? 0 : 1),
            AsynchronousList list => StartAsynchronous(list),
            UnparsedProgram program => _shell.Scripts.Evaluate(program.Text, place),
            _ => Timing.Execute(_shell, (TimedPipeline)command),
        };
    }

    private Flow Negate(Flow flow) => flow.IsJump ? flow : SetStatus(flow.Status == 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Flow Conclude(Flow flow)
    {
        if (flow.IsJump)
        {
            return flow;
        }

        _shell.Status = flow.Status;
        return _signals.IsRaised || (flow.Status != 0 && _calls.Control.Conditions == 0) ? ConcludeWithEvents(flow.Status) : flow;
    }

    private Flow ConcludeWithEvents(int status)
    {
        if (_signals.IsRaised && _shell.Traps.Runner.RunPending() is { IsJump: true } trapped)
        {
            return trapped;
        }

        if (status == 0 || _calls.Control.Conditions > 0)
        {
            return status;
        }

        if (_shell.Traps.Runner.RunErr() is { IsJump: true } flow)
        {
            return flow;
        }

        if (!_shell.Is(ShellOptions.ErrExit))
        {
            return status;
        }

        _shell.Diagnostics.Write(Backtrace.Describe(_shell, status) ?? "");
        return Flow.Exit(status);
    }

    private Flow ExecuteList(Command[] commands, Place place)
    {
        for (int i = 0; i < commands.Length - 1; i++)
        {
            if (Execute(commands[i], Place.Inner) is { IsJump: true } flow)
            {
                return flow;
            }
        }

        return commands.Length == 0 ? SetStatus(0) : Execute(commands[^1], Inside(place));
    }

    private Flow ExecuteAndOr(AndOrList list, Place place)
    {
        Flow flow = ExecuteCondition(list.First);
        AndOrItem[] rest = list.Rest;
        for (int i = 0; i < rest.Length && !flow.IsJump; i++)
        {
            if (rest[i].IsAnd == (flow.Status == 0))
            {
                flow = i < rest.Length - 1 ? ExecuteCondition(rest[i].Pipeline) : Execute(rest[i].Pipeline, Inside(place));
            }
        }

        return flow;
    }

    private Flow ExecuteIf(IfClause clause, Place place)
    {
        foreach ((Command condition, Command body) in clause.Branches)
        {
            Flow flow = ExecuteCondition(condition);
            if (flow.IsJump || flow.Status == 0)
            {
                return flow.IsJump ? flow : Execute(body, Inside(place));
            }
        }

        return clause.Else is null ? SetStatus(0) : Execute(clause.Else, Inside(place));
    }

    private Flow ExecuteCase(CaseClause clause, Place place)
    {
        CaseItem[] items = clause.Items;
        Flow flow = 0;
        for (int i = FindItem(clause); i < items.Length; i++)
        {
            bool isLast = !items[i].FallsThrough;
            flow = items[i].Body is SequentialList { Commands: [] } ? 0 : Execute(items[i].Body, isLast ? Inside(place) : Place.Inner);
            if (isLast || flow.IsJump)
            {
                break;
            }
        }

        return flow.IsJump ? flow : SetStatus(flow.Status);
    }

    private int FindItem(CaseClause clause)
    {
        ByteString subject = _shell.Expander.ExpandToText(clause.Subject);
        for (int i = 0; i < clause.Items.Length; i++)
        {
            foreach (Word pattern in clause.Items[i].Patterns)
            {
                if (_shell.Expander.Matches(pattern, subject))
                {
                    return i;
                }
            }
        }

        return clause.Items.Length;
    }

    private Flow ExecuteRedirected(RedirectedCommand command, Place place)
    {
        using (RedirectionScope scope = _shell.Descriptors.BeginScope())
        {
            if (Redirector.Apply(command.Redirections))
            {
                if (place == Place.Only)
                {
                    scope.Keep();
                }

                return Execute(command.Body, place);
            }
        }

        return Conclude(ExitStatus.Failure);
    }

    private Flow Define(FunctionDefinition function)
    {
        _shell.Commands.Define(function.Name, function);
        return Conclude(0);
    }

    private Flow StartAsynchronous(AsynchronousList list)
    {
        _pipelines.Start(list);
        return Conclude(0);
    }
}
