using Posh.State.Options;
using Posh.State.Undo;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Traps;

/// <param name="Text">Empty to ignore the condition.</param>
/// <param name="Origin">The <c>trap</c> command, which errors in the action point to.</param>
public sealed record TrapAction(ByteString Text, SourcePosition Origin);

/// <summary>The action for each condition: EXIT, the signals by number, and ERR.</summary>
public sealed class TrapTable
{
    public const int Exit = 0;
    public const int Err = Signal.Last + 1;

    private readonly Settings _settings;
    private readonly SubshellStack _subshells;
    private TrapAction?[]? _actions;

    /// <summary>The parent's actions, which a subshell still lists until it sets a trap of its own.</summary>
    private TrapAction?[]? _inherited;

    internal TrapTable(Settings settings, SubshellStack subshells) => (_settings, _subshells) = (settings, subshells);

    public SignalDispositions Dispositions { get; } = new();

    /// <summary>Signals whose action is running. They wait for it to end, so that a flood of them does not nest.</summary>
    public SignalSet Deferred { get; set; }

    public bool IsRunningErr { get; set; }

    /// <summary>Something would have to run later, so this process must not be replaced.</summary>
    public bool HasActions => !Dispositions.Trapped.IsEmpty || HasAction(Exit) || HasAction(Err);

    /// <summary>The signals that make an interactive shell abandon what it is doing.</summary>
    public SignalSet Aborts => Dispositions.Internal & SignalSet.Of(Signal.Interrupt).With(Signal.HangUp);

    /// <summary>The shell is interactive, and so survives signals for which it has no trap.</summary>
    public bool ShieldsItself => !Dispositions.Internal.With(Signal.Child, false).IsEmpty;

    /// <summary>A signal to the process group would have to end a subshell, but not the shell.</summary>
    public bool OutlivesSignals => !Dispositions.Trapped.IsEmpty || ShieldsItself;

    /// <summary>The signals that end a wait for input, for a FIFO or for a job.</summary>
    public SignalSet Interrupts => _subshells.IsVirtual ? Aborts : Aborts | (Dispositions.Trapped - Deferred);

    public TrapAction? this[int condition] => _actions?[condition];

    /// <summary>The condition is neither ignored nor left to its default.</summary>
    public bool HasAction(int condition) => this[condition] is { Text.IsEmpty: false };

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

    /// <summary>An action that signals its own shell is recursion, which ends at the limit rather than never.</summary>
    public void NoteSentToSelf(int signal) => Deferred = Deferred.With(signal, false);

    /// <summary>In a new process, drops every action but ignoring.</summary>
    public void EnterSubshell(bool keepsIgnoringStops)
    {
        if (_actions is not null)
        {
            _inherited ??= _actions;
            _actions = Array.ConvertAll(_actions, action => action is { Text.IsEmpty: true } ? action : null);
        }

        Dispositions.EnterSubshell(keepsIgnoringStops);
        Signals.Discard(SignalSet.All);
        (Deferred, IsRunningErr) = (default, false);
    }

    /// <summary>A script cannot trap or reset what was ignored when it started.</summary>
    private bool IsLocked(int condition) =>
        condition is not (Exit or Err) && !_settings.Is(ShellOptions.Interactive) && Dispositions.WasIgnoredOnEntry(condition);
}
