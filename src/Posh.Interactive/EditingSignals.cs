using Posh.Editor;
using Posh.State;
using Posh.State.Options;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>The signals that arrive while a command is being edited.</summary>
internal sealed class EditingSignals(ShellEnvironment shell)
{
    private const int Urgent = 23;

    private static readonly SignalSet Notable = SetOf(Signal.WindowChange, Signal.Child, Signal.Continue);

    /// <summary>These end the shell. They are caught so that the terminal can be put back first.</summary>
    private static readonly SignalSet Fatal = SignalSet.All - Notable - SetOf(
        Signal.Kill, Signal.Stop, Signal.TerminalStop, Signal.TerminalInput, Signal.TerminalOutput, Urgent,
        Signal.HangUp, Signal.Interrupt, Signal.Quit, Signal.Terminate, Signal.FirstRealTime - 2, Signal.FirstRealTime - 1);

    /// <summary>The screen has been mended after a resize, and the trap for it is still to run.</summary>
    private bool _owesResizeTrap;

    private SignalSet Trapped => shell.Traps.Dispositions.Trapped;

    public void Watch() => Need(Notable | Fatal, Disposition.Catch);

    /// <summary>Call it with the terminal put back: a fatal signal takes effect here.</summary>
    public void StopWatching()
    {
        Need(Fatal, Disposition.Default);
        if ((Signals.Pending & (Fatal - Trapped)) is { IsEmpty: false } fatal)
        {
            Signals.Die(fatal.First);
        }
    }

    public Wake Wait()
    {
        if (_owesResizeTrap)
        {
            _owesResizeTrap = false;
            Signals.MarkPending(Signal.WindowChange);
            return Wake.Business;
        }

        while (!Signals.WaitForInput(Descriptor.StandardInput, shell.Traps.Interrupts | Notable | Fatal))
        {
            if (Signals.Take(Signal.WindowChange))
            {
                _owesResizeTrap = Trapped.Contains(Signal.WindowChange);
                return Wake.Resize;
            }

            if (Signals.Take(Signal.Interrupt))
            {
                return Wake.Interrupt;
            }

            if (shell.Is(ShellOptions.Notify) || Trapped.Contains(Signal.Child) || !Signals.Take(Signal.Child))
            {
                return Wake.Business;
            }

            shell.Jobs.Poll();
        }

        return Wake.Input;
    }

    private static SignalSet SetOf(params int[] signals) =>
        signals.Aggregate(default(SignalSet), (set, signal) => set.With(signal));

    private void Need(SignalSet signals, Disposition disposition)
    {
        for (SignalSet rest = signals; !rest.IsEmpty; rest = rest.With(rest.First, false))
        {
            shell.Traps.Dispositions.Need(rest.First, disposition);
        }
    }
}
