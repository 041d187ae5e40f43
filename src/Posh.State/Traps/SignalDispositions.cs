using Posh.Unix;

namespace Posh.State.Traps;

/// <summary>
/// Works out what each signal should do in this process and in its children (POSIX 2.12), from what was inherited,
/// what <c>trap</c> asked for, and what the shell needs for itself.
/// </summary>
public sealed class SignalDispositions
{
    /// <summary>Signals whose inherited disposition is known. It is asked for just before the first change.</summary>
    private SignalSet _probed;
    private SignalSet _ignoredOnEntry;
    private SignalSet _caughtByShell;
    private SignalSet _ignoredByShell;
    private SignalSet _actuallyCaught;
    private SignalSet _actuallyIgnored;
    private bool? _hidesChildren;

    /// <summary>Signals that have a trap action.</summary>
    public SignalSet Trapped { get; private set; }

    /// <summary>Signals that the script ignores, and its children with it.</summary>
    public SignalSet Ignored { get; private set; }

    /// <summary>Signals that the shell catches for itself, and that have no trap.</summary>
    public SignalSet Internal => _caughtByShell & (_actuallyCaught - Trapped);

    /// <summary>SIGCHLD was ignored or blocked on entry, so that only a real wait notices a child's end.</summary>
    public bool HidesChildren => _hidesChildren ??= WasIgnoredOnEntry(Signal.Child) || Signals.IsBlocked(Signal.Child);

    /// <summary>The signals that a program must be made to ignore, and those that it must get back, to differ from this process.</summary>
    /// <param name="isForSubshell">A virtual one. Like a forked one, it ignores the stops, since nothing could resume it.</param>
    public (SignalSet ToIgnore, SignalSet ToRestore) ForProgram(bool isForSubshell)
    {
        SignalSet wanted = Ignored | (isForSubshell ? _ignoredByShell : default);
        return (wanted - _actuallyIgnored, _actuallyIgnored - wanted);
    }

    public bool Catches(int signal) => _actuallyCaught.Contains(signal);

    public bool WasIgnoredOnEntry(int signal)
    {
        if (!_probed.Contains(signal))
        {
            _probed = _probed.With(signal);
            if (Signals.IsIgnored(signal))
            {
                _ignoredOnEntry = _ignoredOnEntry.With(signal);
                Ignored = Ignored.With(signal);
                _actuallyIgnored = _actuallyIgnored.With(signal);
            }
        }

        return _ignoredOnEntry.Contains(signal);
    }

    /// <summary>Sets what the script asks for.</summary>
    public void Request(int signal, Disposition disposition)
    {
        WasIgnoredOnEntry(signal);
        Trapped = Trapped.With(signal, disposition == Disposition.Catch);
        Ignored = Ignored.With(signal, disposition == Disposition.Ignore);
        Apply(signal);
    }

    /// <summary>Sets what the shell needs while the script asks for nothing.</summary>
    public void Need(int signal, Disposition disposition)
    {
        WasIgnoredOnEntry(signal);
        _caughtByShell = _caughtByShell.With(signal, disposition == Disposition.Catch);
        _ignoredByShell = _ignoredByShell.With(signal, disposition == Disposition.Ignore);
        Apply(signal);
    }

    /// <summary>A shell that ignored SIGCHLD could not wait for its children.</summary>
    internal void PrepareForChildren()
    {
        WasIgnoredOnEntry(Signal.Child);
        Apply(Signal.Child);
    }

    /// <param name="keepsIgnoringStops">The subshell is in the shell's own process group, where nothing could resume it.</param>
    internal void EnterSubshell(bool keepsIgnoringStops)
    {
        SignalSet affected = Trapped | _caughtByShell | _ignoredByShell;
        Ignored |= keepsIgnoringStops ? _ignoredByShell : default;
        Trapped = _caughtByShell = _ignoredByShell = default;
        ApplyAll(affected);
    }

    /// <summary>Gives signals the dispositions that a program must find. The exec itself resets those that are caught.</summary>
    public void BeforeExec()
    {
        (SignalSet toIgnore, SignalSet toRestore) = ForProgram(isForSubshell: false);
        for (SignalSet rest = toIgnore | toRestore; !rest.IsEmpty; rest = rest.With(rest.First, false))
        {
            Install(rest.First, Ignored.Contains(rest.First) ? Disposition.Ignore : Disposition.Default);
        }
    }

    public void AfterFailedExec() => ApplyAll(_probed);

    private void ApplyAll(SignalSet signals)
    {
        for (; !signals.IsEmpty; signals = signals.With(signals.First, false))
        {
            Apply(signals.First);
        }
    }

    private void Apply(int signal) => Install(
        signal,
        Trapped.Contains(signal) ? Disposition.Catch
        : (Ignored.Contains(signal) && signal != Signal.Child) || _ignoredByShell.Contains(signal) ? Disposition.Ignore
        : _caughtByShell.Contains(signal) ? Disposition.Catch
        : Disposition.Default);

    private void Install(int signal, Disposition disposition)
    {
        (bool catches, bool ignores) = (disposition == Disposition.Catch, disposition == Disposition.Ignore);
        bool changes = catches != _actuallyCaught.Contains(signal) || ignores != _actuallyIgnored.Contains(signal);
        if (changes && Signals.SetDisposition(signal, disposition))
        {
            (_actuallyCaught, _actuallyIgnored) = (_actuallyCaught.With(signal, catches), _actuallyIgnored.With(signal, ignores));
        }
    }
}
