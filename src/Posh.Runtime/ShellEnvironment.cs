using System.Diagnostics.CodeAnalysis;
using Posh.Runtime.Commands;
using Posh.Runtime.Descriptors;
using Posh.Runtime.Evaluation;
using Posh.Runtime.Expansion;
using Posh.Runtime.Input;
using Posh.Runtime.Jobs;
using Posh.Runtime.Reporting;
using Posh.Runtime.Subshells;
using Posh.Runtime.Traps;
using Posh.Runtime.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime;

/// <summary>The shell execution environment (POSIX 2.13). All mutable state hangs from here; none is static.</summary>
public sealed class ShellEnvironment
{
    private LineReader? _standardInput;

    /// <param name="programName">What the shell was called as, without a login shell's hyphen.</param>
    public ShellEnvironment(ByteString programName)
    {
        Name = ProgramName = programName;
        Parsing = new ParserOptions { DefersFunctionBodies = true, Stack = ProcessImage.CreateStackGuard() };
        Diagnostics = new Diagnostics(this);
        Variables = new VariableTable(this);
        Calls = new CallStack(this);
        Commands = new CommandTable();
        Search = new CommandSearch(this);
        Descriptors = new DescriptorTable(this);
        Traps = new TrapTable(this);
        Jobs = new JobTable(this);
        Subshells = new SubshellStack(this);
        Expander = new WordExpander(this);
        Evaluator = new Evaluator(this);
        Scripts = new ScriptRunner(this);
    }

    public ByteString ProgramName { get; }

    /// <summary><c>$0</c>.</summary>
    public ByteString Name { get; set; }

    /// <summary><c>$$</c>.</summary>
    public int ProcessId { get; } = Processes.CurrentId;

    /// <summary><c>$?</c>.</summary>
    public int Status { get; set; }

    public PositionalParameters Positional { get; set; }

    /// <summary>The logical working directory, which <c>cd</c> and <c>pwd</c> trust more than a PWD that anyone can set.</summary>
    public ByteString WorkingDirectory { get; set; }

    /// <summary>The command being run, for error messages and LINENO.</summary>
    public Command? Current { get; set; }

    public ShellOptions Options
    {
        get;
        set
        {
            field = value;
            Parsing.IsStrict = IsStrict;
        }
    }

    public bool IsStrict => Is(ShellOptions.Posix);

    /// <summary>A subshell of an interactive shell is not interactive, though <c>$-</c> still says so.</summary>
    public bool IsInteractive => Is(ShellOptions.Interactive) && Subshells.Depth == 0;

    public ParserOptions Parsing { get; }

    public Dictionary<ByteString, ByteString> Aliases => Parsing.Aliases ??= [];

    /// <summary>What <c>alias -d</c> defines for <c>~name</c>.</summary>
    public Dictionary<ByteString, ByteString> NamedDirectories => field ??= [];

    public Diagnostics Diagnostics { get; }

    public VariableTable Variables { get; }

    public CallStack Calls { get; }

    public CommandTable Commands { get; }

    public CommandSearch Search { get; }

    public DescriptorTable Descriptors { get; }

    public TrapTable Traps { get; }

    public JobTable Jobs { get; }

    public SubshellStack Subshells { get; }

    public WordExpander Expander { get; }

    public Evaluator Evaluator { get; }

    public ScriptRunner Scripts { get; }

    public ResourceLimits Limits => field ??= new ResourceLimits(this);

    public LineReader StandardInput => _standardInput ??= new LineReader(this);

    /// <summary>What the running built-in has for standard output. It is written when the built-in ends.</summary>
    public ByteBuffer Output { get; } = new();

    public bool Is(ShellOptions option) => (Options & option) != 0;

    /// <summary>Sets the options, and starts or ends what depends on them.</summary>
    public void ChangeOptions(ShellOptions options)
    {
        ShellOptions changed = Options ^ options;
        if ((changed & (ShellOptions.Monitor | ShellOptions.Privileged)) != 0)
        {
            Subshells.RequireProcess();
        }

        Options = options;
        if ((changed & ShellOptions.Monitor) != 0)
        {
            Jobs.Control.SetEnabled(Is(ShellOptions.Monitor));
        }

        if ((changed & ~options & ShellOptions.Privileged) != 0)
        {
            DropPrivileges();
        }
    }

    public void DropPrivileges()
    {
        if (!Processes.DropPrivileges())
        {
            Diagnostics.Report($"cannot give up privileges: {Errors.Last.Describe()}");
            Processes.Exit(ExitStatus.Misuse);
        }
    }

    internal void SettleStandardInput() => _standardInput?.SettleOffset();

    internal void ReleaseStandardInput() => _standardInput?.AfterFork();

    /// <summary>Stops runaway recursion while there is still stack to report it with.</summary>
    public void CheckStack()
    {
        if (Parsing.Stack.IsExhausted)
        {
            throw Diagnostics.Error("nested too deeply for the stack (see ulimit -s)", ExitStatus.Misuse);
        }
    }

    /// <summary>Ends this process, after its EXIT trap.</summary>
    [DoesNotReturn]
    public void Exit(int status)
    {
        status = Traps.Runner.RunExit(status);
        Jobs.Leave();
        Processes.Exit(status);
    }
}
