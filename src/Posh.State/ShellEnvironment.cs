using Posh.State.Calls;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.State.Traps;
using Posh.State.Undo;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>The shell execution environment (POSIX 2.13). It holds all mutable state, and runs nothing.</summary>
public sealed class ShellEnvironment
{
    [InSubshell(Isolation.Undone)]
    private readonly Settings _settings;

    [InSubshell(Isolation.Undone)]
    private readonly Undoable<int> _status = new(0);

    [InSubshell(Isolation.Undone)]
    private readonly Undoable<PipeStatus> _pipeStatus = new(default);

    [InSubshell(Isolation.Undone)]
    private readonly Undoable<PositionalParameters> _positional = new(default);

    [InSubshell(Isolation.Undone)]
    private readonly Undoable<Command?> _current = new(null);

    [InSubshell(Isolation.Undone)]
    private readonly BuiltinOutput _output = new();

    /// <param name="programName">What the shell was called as, without a login shell's hyphen.</param>
    public ShellEnvironment(ByteString programName)
    {
        Name = ProgramName = programName;
        Parsing = new ParserOptions { DefersBodies = true, Stack = ProcessImage.CreateStackGuard() };
        _settings = new Settings(Parsing, Subshells);
        Diagnostics = new Diagnostics(this);
        Parsing.OnMisread = (extension, position) => Hints.WarnOfMisreading(this, extension, position);
        Computed = new ComputedVariables(this);
        Variables = new VariableTable(_settings, Subshells, _current, Diagnostics, Computed);
        Calls = new CallStack(Variables, _current, Diagnostics);
        Traps = new TrapTable(_settings, Subshells);
        Descriptors = new DescriptorTable(Subshells, Traps, Diagnostics);
        Directory = new WorkingDirectory(Descriptors, Subshells, Diagnostics);
        Search = new CommandSearch(Variables, Directory, Subshells);
        var control = new JobControl(_settings, Subshells, Traps.Dispositions, Descriptors.Private);
        Jobs = new JobTable(_settings, Traps.Dispositions, control, Diagnostics);

        // Restoring PATH forgets where programs are, and restoring a local is a change of a variable. Hence the order.
        Subshells.Manage(
            _settings, _status, _pipeStatus, _positional, _current, _output,
            Fields, Functions, Search, Variables, Calls, Directory, Mask, Descriptors);
    }

    [InSubshell(Isolation.Constant)]
    public ByteString ProgramName { get; }

    /// <summary><c>$0</c>.</summary>
    [InSubshell(Isolation.Constant)]
    public ByteString Name { get; set; }

    /// <summary><c>$$</c>.</summary>
    [InSubshell(Isolation.Constant)]
    public int ProcessId { get; } = Processes.CurrentId;

    /// <summary>When the shell started, as <see cref="Environment.TickCount64"/> counts.</summary>
    [InSubshell(Isolation.Constant)]
    public long StartTick { get; } = Environment.TickCount64;

    /// <summary>Off, everything is done the plain way. That must never change what a script does.</summary>
    [InSubshell(Isolation.Constant)]
    public bool TakesShortcuts { get; set; } = true;

    [InSubshell(Isolation.Constant)]
    public IObserver? Observer { get; set; }

    [InSubshell(Isolation.Constant)]
    public Diagnostics Diagnostics { get; }

    [InSubshell(Isolation.Constant)]
    public SubshellStack Subshells { get; } = new();

    [InSubshell(Isolation.Undone)]
    public VariableTable Variables { get; }

    [InSubshell(Isolation.Undone)]
    public FunctionTable Functions { get; } = new();

    [InSubshell(Isolation.Undone)]
    public CallStack Calls { get; }

    [InSubshell(Isolation.Undone)]
    public FieldStack Fields { get; } = new();

    [InSubshell(Isolation.Undone)]
    public CommandSearch Search { get; }

    [InSubshell(Isolation.Undone)]
    public DescriptorTable Descriptors { get; }

    [InSubshell(Isolation.Undone)]
    public WorkingDirectory Directory { get; }

    [InSubshell(Isolation.Undone)]
    public CreationMask Mask { get; } = new();

    /// <summary>It holds the aliases. What else can change in it follows the options.</summary>
    [InSubshell(Isolation.NeedsProcess)]
    public ParserOptions Parsing { get; }

    /// <summary>What <c>alias -d</c> defines for <c>~name</c>.</summary>
    [InSubshell(Isolation.NeedsProcess)]
    public Dictionary<ByteString, ByteString> NamedDirectories => field ??= [];

    [InSubshell(Isolation.NeedsProcess)]
    public TrapTable Traps { get; }

    [InSubshell(Isolation.NeedsProcess)]
    public JobTable Jobs { get; }

    [InSubshell(Isolation.NeedsProcess)]
    public ResourceLimits Limits => field ??= new ResourceLimits(Parsing, Descriptors.Private);

    [InSubshell(Isolation.Constant)]
    internal ComputedVariables Computed { get; }

    /// <summary><c>$?</c>.</summary>
    public int Status { get => _status.Value; set => _status.Value = value; }

    public ref PipeStatus PipeStatus => ref _pipeStatus.Value;

    public PositionalParameters Positional { get => _positional.Value; set => _positional.Value = value; }

    /// <summary>The command being run, for error messages and LINENO.</summary>
    public Command? Current { get => _current.Value; set => _current.Value = value; }

    public ShellOptions Options { get => _settings.Options; set => _settings.Options = value; }

    public bool IsStrict => Is(ShellOptions.Posix);

    public Level Level => Parsing.Level;

    public bool IsInteractive => _settings.IsInteractive;

    public Dictionary<ByteString, ByteString> Aliases => Parsing.Aliases ??= [];

    /// <summary>What the running built-in has for standard output. It is written when the built-in ends.</summary>
    public ByteBuffer Output => _output.Text;

    public bool Is(ShellOptions option) => _settings.Is(option);

    public bool IsCalled(ReadOnlySpan<byte> name) => ProgramName.Span[(ProgramName.Span.LastIndexOf((byte)'/') + 1)..].SequenceEqual(name);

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

    /// <summary>Stops runaway recursion while there is still stack to report it with.</summary>
    public void CheckStack()
    {
        if (Parsing.Stack.IsExhausted)
        {
            throw Diagnostics.Error("nested too deeply for the stack (see ulimit -s)", ExitStatus.Misuse);
        }
    }

    /// <summary>Call before making any process.</summary>
    public void BeforeChild()
    {
        Traps.Dispositions.PrepareForChildren();
        Descriptors.ShareInput();
        Observer?.BeforeChild();
    }

    private sealed class BuiltinOutput : StatePart
    {
        public ByteBuffer Text { get; } = new();

        public override void Save()
        {
        }

        public override void Restore() => Text.Clear();
    }
}
