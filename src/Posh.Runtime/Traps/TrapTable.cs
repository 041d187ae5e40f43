using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Traps;

/// <param name="Text">Empty to ignore the condition.</param>
/// <param name="Origin">The <c>trap</c> command, which errors in the action point to.</param>
public sealed record TrapAction(ByteString Text, SourcePosition Origin);

/// <summary>The action for each condition: EXIT, the signals by number, and ERR.</summary>
public sealed class TrapTable
{
    public const int Exit = 0;
    public const int Err = Signal.Last + 1;

    private readonly ShellEnvironment _shell;
    private TrapAction?[]? _actions;

    /// <summary>The parent's actions, which a subshell still lists until it sets a trap of its own.</summary>
    private TrapAction?[]? _inherited;

    internal TrapTable(ShellEnvironment shell) => (_shell, Runner) = (shell, new TrapRunner(shell, this));

    public SignalDispositions Dispositions { get; } = new();

    public TrapRunner Runner { get; }

    /// <summary>Something would have to run later, so this process must not be replaced.</summary>
    public bool HasActions => !Dispositions.Trapped.IsEmpty || this[Exit] is { Text.IsEmpty: false } || this[Err] is not null;

    /// <summary>The signals that make an interactive shell abandon what it is doing.</summary>
    public SignalSet Aborts => Dispositions.Internal & SignalSet.Of(Signal.Interrupt).With(Signal.HangUp);

    /// <summary>The signals that end a wait for input, for a FIFO or for a job.</summary>
    public SignalSet Interrupts => _shell.Subshells.IsVirtual ? Aborts : Aborts | (Dispositions.Trapped - Runner.Deferred);

    public TrapAction? this[int condition] => _actions?[condition];

    /// <summary>The action as <c>trap</c> shows it, or null for the default one.</summary>
    public ByteString? GetListed(int condition) =>
        (_inherited ?? _actions)?[condition]?.Text ?? (IsLocked(condition) ? ByteString.Empty : default(ByteString?));

    /// <param name="action">Null for the default.</param>
    public void Set(int condition, TrapAction? action)
    {
        _inherited = null;
        if (IsLocked(condition) || condition is Signal.Kill or Signal.Stop)
        {
            return;
        }

        (_actions ??= new TrapAction?[Err + 1])[condition] = action;
        if (condition is not (Exit or Err))
        {
            Disposition disposition = action is null ? Disposition.Default : action.Text.IsEmpty ? Disposition.Ignore : Disposition.Catch;
            Dispositions.Request(condition, disposition);
        }
    }

    /// <summary>In a new process, drops every action but ignoring.</summary>
    internal void EnterSubshell(bool keepsIgnoringStops)
    {
        if (_actions is not null)
        {
            _inherited ??= _actions;
            _actions = Array.ConvertAll(_actions, action => action is { Text.IsEmpty: true } ? action : null);
        }

        Dispositions.EnterSubshell(keepsIgnoringStops);
        Signals.Discard(SignalSet.All);
        Runner.EnterSubshell();
    }

    /// <summary>A script cannot trap or reset what was ignored when it started.</summary>
    private bool IsLocked(int condition) =>
        condition is not (Exit or Err) && !_shell.Is(ShellOptions.Interactive) && Dispositions.WasIgnoredOnEntry(condition);
}
