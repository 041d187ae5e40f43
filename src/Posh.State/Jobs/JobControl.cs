using Posh.State.Descriptors;
using Posh.State.Options;
using Posh.State.Traps;
using Posh.State.Undo;
using Posh.Unix;

namespace Posh.State.Jobs;

/// <summary>Process groups and the controlling terminal (POSIX 2.11). Job control also works with no terminal.</summary>
public sealed class JobControl
{
    /// <summary>The kernel does not stop an orphaned group, so waiting for the terminal must give up at some point.</summary>
    private const int MostStops = 64;

    private static readonly int[] StopSignals = [Signal.TerminalStop, Signal.TerminalInput, Signal.TerminalOutput];

    private readonly Settings _settings;
    private readonly SubshellStack _subshells;
    private readonly SignalDispositions _signals;
    private readonly PrivateDescriptors _descriptors;
    private PrivateDescriptor? _terminal;
    private bool _isEnabled;
    private int _ownGroup;
    private int _originalGroup;

    /// <summary>The job that has the terminal, and the modes that it got it with.</summary>
    private Job? _foreground;
    private TerminalModes? _ownModes;

    /// <summary>The new processes of that job wait here.</summary>
    private Gate? _gate;

    internal JobControl(Settings settings, SubshellStack subshells, SignalDispositions signals, PrivateDescriptors descriptors) =>
        (_settings, _subshells, _signals, _descriptors) = (settings, subshells, signals, descriptors);

    /// <summary>Subshells do no job control, unless they ask for it themselves.</summary>
    public bool IsActive => _isEnabled && !_subshells.IsVirtual;

    internal bool HasLostTerminal => _terminal is not null && Descriptor.IsHungUp(_terminal.Number);

    public void SetEnabled(bool enabled)
    {
        if (enabled)
        {
            TakeControl();
        }
        else
        {
            Release();
        }

        _isEnabled = enabled;
        foreach (int signal in _settings.IsInteractive ? StopSignals : [])
        {
            _signals.Need(signal, enabled ? Disposition.Ignore : Disposition.Default);
        }
    }

    /// <summary>Notes that a job is about to run in the foreground. A shell in the background has no terminal to give.</summary>
    internal void BeginForeground(Job job)
    {
        if (_terminal is not null && Terminal.GetForegroundGroup(_terminal.Number) == _ownGroup)
        {
            _foreground = job;
            _ownModes = Terminal.TryGetModes(_terminal.Number, out TerminalModes modes) ? modes : null;
            if (job.Modes is { } saved)
            {
                Terminal.SetModes(_terminal.Number, saved);
            }
        }
    }

    /// <summary>Both the shell and the new process call this, so that neither has to wait for the other.</summary>
    public void Enlist(Job job, int process)
    {
        bool isLeader = job.Group == 0;
        job.Group = isLeader ? process : job.Group;
        Processes.SetGroup(process, job.Group);

        if (isLeader && _gate is null)
        {
            GiveTerminal(job);
        }
    }

    /// <summary>
    /// Keeps the terminal from a foreground pipeline until <see cref="LetGo"/>. A Ctrl-Z that stopped only its first commands
    /// would leave the shell waiting for the others.
    /// </summary>
    public void HoldBack(Job job) =>
        _gate = _foreground == job && !_descriptors.AreCrowded && _descriptors.TryCreatePipe() is { } pipe ? new Gate(pipe) : null;

    public void LetGo(Job job)
    {
        using Gate? gate = _gate;
        _gate = null;
        if (gate is not null && job.Group != 0)
        {
            GiveTerminal(job);
            PassOnInterrupt(job);
        }
    }

    internal void GiveTerminal(Job job)
    {
        if (_foreground == job)
        {
            Terminal.SetForegroundGroup(_terminal!.Number, job.Group);
        }
    }

    /// <summary>Takes the terminal back. Modes that a job set on purpose, as <c>stty</c> does, stay.</summary>
    public void EndForeground(Job job)
    {
        if (_foreground != job || _terminal is null)
        {
            return;
        }

        _foreground = null;
        Terminal.SetForegroundGroup(_terminal.Number, _ownGroup);
        bool wasResumed = job.Modes is not null;
        job.Modes = job.IsStopped && Terminal.TryGetModes(_terminal.Number, out TerminalModes modes) ? modes : null;
        if (_ownModes is { } own && (wasResumed || job.IsStopped || job.Processes.Exists(process => process.Status.WasKilled)))
        {
            Terminal.SetModes(_terminal.Number, own);
        }
    }

    /// <summary>Returns the terminal to the process group that had it before the shell.</summary>
    public void Release()
    {
        if (_terminal is not null && _originalGroup != _ownGroup && Terminal.GetForegroundGroup(_terminal.Number) == _ownGroup
            && Terminal.SetForegroundGroup(_terminal.Number, _originalGroup))
        {
            Processes.SetGroup(0, _originalGroup);
        }

        EnterSubshell();
    }

    internal void EnterSubshell()
    {
        _gate?.Pass();
        _terminal?.Dispose();
        (_gate, _terminal, _foreground, _isEnabled) = (null, null, null, false);
    }

    /// <summary>A Ctrl-C from before the job had the terminal reached only the shell.</summary>
    private void PassOnInterrupt(Job job)
    {
        if ((Signals.Pending & _signals.Internal).Contains(Signal.Interrupt))
        {
            job.Signal(Signal.Interrupt);
        }
    }

    private void TakeControl()
    {
        const OpenFlags Flags = OpenFlags.ReadWrite | OpenFlags.CloseOnExec | OpenFlags.NonBlocking;
        _terminal ??= _descriptors.Adopt(FileSystem.Open("/dev/tty"u8, Flags));
        _ownGroup = _originalGroup = Processes.CurrentGroup;
        if (_terminal is null || !_settings.IsInteractive || !WaitForForeground(_terminal))
        {
            return;
        }

        if (Processes.SetGroup(0, 0))
        {
            _ownGroup = Processes.CurrentGroup;
            Terminal.SetForegroundGroup(_terminal.Number, _ownGroup);
        }
    }

    /// <summary>An interactive shell that was started in the background stops until it is given the terminal.</summary>
    private bool WaitForForeground(PrivateDescriptor terminal)
    {
        for (int stops = 0; Terminal.GetForegroundGroup(terminal.Number) is > 0 and int group && group != _ownGroup; stops++)
        {
            if (stops == MostStops || _signals.WasIgnoredOnEntry(Signal.TerminalInput))
            {
                return false;
            }

            Processes.Kill(0, Signal.TerminalInput);
        }

        return true;
    }
}
