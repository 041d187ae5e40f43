using System.Runtime.CompilerServices;
using Posh.Runtime.Expansion;
using Posh.Runtime.Programs;
using Posh.Runtime.Scripts;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Evaluation;

/// <summary>Walks the tree (POSIX 2.9). After each command it sets <c>$?</c>, runs pending traps and applies <c>set -e</c>.</summary>
internal sealed class Evaluator
{
    private readonly ShellEnvironment _shell;
    private readonly CallStack _calls;
    private readonly WordExpander _expander;
    private readonly ScriptRunner _scripts;
    private readonly TrapRunner _traps;
    private readonly SubshellRunner _subshells;
    private readonly PipelineRunner _pipelines;
    private readonly Succession _succession;
    private readonly Redirector _redirector;
    private readonly SimpleCommandEvaluator _simpleCommands;
    private readonly LoopEvaluator _loops;
    private readonly SignalFlag _signals = new();

    public Evaluator(Interpreter parts, SubshellRunner subshells, Forker forker)
    {
        (_shell, _calls, _expander) = (parts.Shell, parts.Shell.Calls, parts.Expander);
        (_scripts, _traps, _subshells, _succession) = (parts.Scripts, parts.Traps, subshells, forker.Succession);
        _pipelines = new PipelineRunner(_shell, subshells, parts.Waiter);
        var hereDocuments = new HereDocuments(_shell, forker);
        _redirector = new Redirector(_shell, _expander, parts.Files, hereDocuments, _succession);
        var placement = new Placement(_shell, forker, new Filters(_shell, parts.Commands));
        var programs = new ExternalCommands(_shell, forker, placement, parts.Waiter);
        Runner = new CommandRunner(parts, this, programs, new StandIns(_shell, forker, programs, hereDocuments), forker);
        _simpleCommands = new SimpleCommandEvaluator(_shell, _expander, parts.Commands, _redirector, Runner);
        _loops = new LoopEvaluator(_shell, this, _expander, forker, new SelectMenu(_shell, parts.StandardInput, _traps));
    }

    public CommandRunner Runner { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Flow Execute(Command command, Place place) =>
        command is SimpleCommand simple ? ExecuteSimple(simple, place) : ExecuteOther(command, place);

    /// <summary>Runs a command whose failure is being tested for, and so is no error.</summary>
    public Flow ExecuteCondition(Command command)
    {
        _calls.Control.Conditions++;
        Flow flow = Execute(command, Place.Inner);
        _calls.Control.Conditions--;
        return flow;
    }

    /// <summary>Ends a command whose status comes from the commands inside it, which have already had their effect.</summary>
    public Flow SetStatus(int status) => _shell.Status = status;

    /// <summary>Evaluates an expression of <c>(( ))</c> or <c>for (( ))</c>. Null after an error.</summary>
    public long? Calculate(ArithmeticExpansion expression)
    {
        if (_shell.Is(ShellOptions.XTrace))
        {
            Tracer.Trace(_shell, _expander, expression);
        }

        return _expander.Arithmetic.TryEvaluate(expression);
    }

    /// <summary>Runs the traps that are due. A loop may hold no command that would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Flow RunTraps() => _signals.IsRaised ? _traps.RunPending() : default;

    private static Place Inside(Place place) => place == Place.Only ? Place.Last : place;

    private Flow ExecuteSimple(SimpleCommand command, Place place)
    {
        _shell.Current = command;
        if (_shell.Observer is { } observer)
        {
            observer.Start(command);
            place = place != Place.Inner && observer.MustSeeEndOf(command) ? Place.Inner : place;
        }

        return Conclude(_simpleCommands.Execute(command, place));
    }

    private Flow ExecuteOther(Command command, Place place)
    {
        _shell.CheckStack();
        _shell.Observer?.Start(command);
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
        using SubstitutedPipes.Scope pipes = _shell.Descriptors.Substituted.BeginScope();
        return command switch
        {
            CaseClause clause => ExecuteCase(clause, place),
            ArithmeticCommand arithmetic => Conclude(Calculate(arithmetic.Expression) is null or 0 ? 1 : 0),
            ArithmeticForLoop loop => _loops.Execute(loop),
            ForLoop loop => _loops.Execute(loop),
            WhileLoop loop => _loops.Execute(loop),
            RedirectedCommand redirected => ExecuteRedirected(redirected, place),
            Negation negation => Negate(ExecuteCondition(negation.Pipeline)),
            Pipeline pipeline => Conclude(_pipelines.Run(pipeline)),
            Subshell subshell => Conclude(_subshells.Run(subshell, subshell.Body, place)),
            FunctionDefinition function => Define(function),
            ConditionalCommand conditional => Test(conditional.Condition),
            AsynchronousList list => StartAsynchronous(list),
            UnparsedProgram program => _scripts.Evaluate(program.Text, place, program.Aliases),
            _ => Timing.Execute(_shell, this, (TimedPipeline)command),
        };
    }

    private Command Built(Command branch) => branch is DeferredList list ? list.BuiltBody ?? Build(list) : branch;

    private Command Build(DeferredList list)
    {
        if (_calls.Frames is [.., { IsFunction: true } call])
        {
            _shell.Functions.NoteParsing(call.Name);
        }

        return list.GetBody(_shell.Parsing.Stack);
    }

    private Flow Negate(Flow flow) => flow.IsJump ? flow : SetStatus(flow.Status == 0 ? 1 : 0);

    private Flow Test(Condition condition) => Conclude(new ConditionEvaluator(_shell, _expander).Evaluate(condition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Flow Conclude(Flow flow) => flow.IsJump ? flow : Conclude(new PipeStatus(flow.Status));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Flow Conclude(PipeStatus ended)
    {
        int status = _shell.Status = ended.Status;
        _shell.PipeStatus = ended;
        return _signals.IsRaised || (status != 0 && _calls.Control.Conditions == 0) ? ConcludeWithEvents(status) : status;
    }

    private Flow ConcludeWithEvents(int status)
    {
        if (_signals.IsRaised && _traps.RunPending() is { IsJump: true } trapped)
        {
            return trapped;
        }

        if (status == 0 || _calls.Control.Conditions > 0)
        {
            return status;
        }

        if (_traps.RunErr() is { IsJump: true } flow)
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
            bool runs = rest[i].IsAnd == (flow.Status == 0);
            _shell.Observer?.Choose(list, (2 * i) + (runs ? 0 : 1));
            if (runs)
            {
                flow = i < rest.Length - 1 ? ExecuteCondition(rest[i].Pipeline) : Execute(rest[i].Pipeline, Inside(place));
            }
        }

        return flow;
    }

    private Flow ExecuteIf(IfClause clause, Place place)
    {
        IfBranch[] branches = clause.Branches;
        for (int i = 0; i < branches.Length; i++)
        {
            Flow flow = ExecuteCondition(branches[i].Condition);
            if (flow.IsJump)
            {
                return flow;
            }

            _shell.Observer?.Choose(clause, (2 * i) + (flow.Status == 0 ? 0 : 1));
            if (flow.Status == 0)
            {
                return Execute(Built(branches[i].Body), Inside(place));
            }
        }

        return clause.Else is null ? SetStatus(0) : Execute(Built(clause.Else), Inside(place));
    }

    private Flow ExecuteCase(CaseClause clause, Place place)
    {
        CaseItem[] items = clause.Items;
        ByteString subject = _expander.ExpandToText(clause.Subject);
        Flow flow = 0;
        for (int i = FindItem(clause, 0, subject); i < items.Length;)
        {
            (_, Command body, CaseTerminator terminator) = items[i];
            bool isLast = terminator == CaseTerminator.Break;
            flow = body is SequentialList { Commands: [] } ? 0 : Execute(Built(body), isLast ? Inside(place) : Place.Inner);
            if (isLast || flow.IsJump)
            {
                break;
            }

            _shell.Current = clause;
            i = terminator == CaseTerminator.FallThrough ? i + 1 : FindItem(clause, i + 1, subject);
        }

        return flow.IsJump ? flow : SetStatus(flow.Status);
    }

    private int FindItem(CaseClause clause, int from, ByteString subject)
    {
        CaseItem[] items = clause.Items;
        for (int i = from; i < items.Length; i++)
        {
            foreach (Word pattern in items[i].Patterns)
            {
                if (_expander.Patterns.Matches(pattern, subject))
                {
                    _shell.Observer?.Choose(clause, i);
                    return i;
                }
            }
        }

        if (from == 0)
        {
            _shell.Observer?.Choose(clause, items.Length);
        }

        return items.Length;
    }

    private Flow ExecuteRedirected(RedirectedCommand command, Place place)
    {
        using (RedirectionScope scope = _shell.Descriptors.BeginScope())
        {
            if (command.Body is Subshell subshell)
            {
                return Conclude(_subshells.Run(command, subshell.Body, place, _redirector.Defer(command.Redirections)));
            }

            if (_redirector.Apply(command.Redirections))
            {
                if (place == Place.Only)
                {
                    scope.Keep();
                }

                return Execute(command.Body, place == Place.Only && _succession.IsAddressed ? Place.Last : place.Enclose());
            }
        }

        return Conclude(ExitStatus.Failure);
    }

    private Flow Define(FunctionDefinition function)
    {
        _shell.Functions.Define(function.Name, function);
        return ConcludeOutsidePipeline();
    }

    private Flow StartAsynchronous(AsynchronousList list)
    {
        _pipelines.Start(list);
        return ConcludeOutsidePipeline();
    }

    /// <summary>For a command that succeeds and leaves PIPESTATUS as it was.</summary>
    private Flow ConcludeOutsidePipeline()
    {
        _shell.Status = 0;
        return RunTraps();
    }
}
