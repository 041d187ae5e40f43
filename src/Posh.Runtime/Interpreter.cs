using Posh.Runtime.Commands;
using Posh.Runtime.Evaluation;
using Posh.Runtime.Expansion;
using Posh.Runtime.Input;
using Posh.Runtime.Scripts;
using Posh.Runtime.Subshells;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.Syntax.Tree;

namespace Posh.Runtime;

/// <summary>Builds the machinery around an environment. Its members are all that built-ins and the prompt may use.</summary>
public sealed class Interpreter : IEvaluator
{
    private readonly Evaluator _evaluator;

    public Interpreter(ShellEnvironment shell)
    {
        var forker = new Forker(shell);
        shell.Subshells.Forker = forker;
        Shell = shell;
        Commands = new CommandTable(shell);
        Scripts = new ScriptRunner(shell, this);
        Traps = new TrapRunner(shell, Scripts);
        Waiter = new Waiter(shell, Traps);
        Files = new FileOpener(shell, Waiter, Traps);
        StandardInput = new LineReader(shell, Waiter);
        var subshells = new SubshellRunner(shell, this, forker, Waiter, Traps);
        Expander = new WordExpander(shell, subshells, Files);
        _evaluator = new Evaluator(this, subshells, forker);
    }

    public ShellEnvironment Shell { get; }

    public CommandTable Commands { get; }

    public ScriptRunner Scripts { get; }

    public TrapRunner Traps { get; }

    public Waiter Waiter { get; }

    public FileOpener Files { get; }

    public LineReader StandardInput { get; }

    public WordExpander Expander { get; }

    public CommandRunner Runner => _evaluator.Runner;

    public Flow Execute(Command command, Place place) => _evaluator.Execute(command, place);
}
