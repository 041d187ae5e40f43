using Posh.Runtime.Evaluation;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Traps;

/// <summary>The trap action under way: the <c>$?</c> that it interrupted, and how many calls deep that was.</summary>
public readonly record struct RunningTrap(int StatusBefore, int CallDepth);

/// <summary>Acts on pending signals, and runs trap actions.</summary>
public sealed class TrapRunner(ShellEnvironment shell, TrapTable traps)
{
    private bool _isRunningErr;

    /// <summary>Signals whose action is running. They wait for it to end, so that a flood of them does not nest.</summary>
    public SignalSet Deferred { get; private set; }

    /// <summary>Where <c>exit</c> and <c>return</c> find their default status.</summary>
    public RunningTrap? Running { get; internal set; }

    /// <summary>Does what the pending signals call for. The result is a jump if an action made one.</summary>
    public Flow RunPending()
    {
        CheckAborts();
        SignalSet trapped = traps.Dispositions.Trapped;
        if (Signals.Discard(SignalSet.All - trapped - traps.Aborts).Contains(Signal.Child))
        {
            shell.Jobs.Poll();
        }

        // A trap belongs to the shell, and waits for a subshell that is borrowing its process.
        SignalSet due = shell.Subshells.IsVirtual ? default : Signals.Pending & (trapped - Deferred);
        for (; !due.IsEmpty; due = due.With(due.First, false))
        {
            if (Signals.Take(due.First) && traps[due.First] is { } action && RunForSignal(due.First, action) is { IsJump: true } flow)
            {
                return flow;
            }
        }

        return shell.Status;
    }

    /// <summary>For use while waiting for input, where the only jump that makes sense is an exit.</summary>
    public void RunPendingBetweenCommands()
    {
        if (RunPending() is { Jump: Jump.Exit } flow)
        {
            shell.Exit(flow.Status);
        }
    }

    /// <summary>In an interactive shell, acts on a hang-up or Ctrl-C that has no trap.</summary>
    public void CheckAborts()
    {
        SignalSet pending = Signals.Pending & traps.Aborts;
        if (pending.Contains(Signal.HangUp))
        {
            Signals.Take(Signal.HangUp);
            shell.Subshells.AbandonAll();
            shell.Jobs.HangUpAll();
            RunExit(ExitStatus.OfSignal(Signal.HangUp));
            Signals.Die(Signal.HangUp);
        }

        if (pending.Contains(Signal.Interrupt))
        {
            Signals.Take(Signal.Interrupt);
            throw new InterruptException(Signal.Interrupt);
        }
    }

    /// <summary>An action that signals its own shell is recursion, which ends at the limit rather than never.</summary>
    internal void NoteSentToSelf(int signal) => Deferred = Deferred.With(signal, false);

    internal Flow RunErr()
    {
        if (_isRunningErr || shell.Subshells.IsVirtual || traps[TrapTable.Err] is not { } action)
        {
            return shell.Status;
        }

        _isRunningErr = true;
        try
        {
            return Run(action);
        }
        finally
        {
            _isRunningErr = false;
        }
    }

    /// <summary>Runs the EXIT action once, and returns the status to exit with.</summary>
    internal int RunExit(int status)
    {
        if (traps[TrapTable.Exit] is not { } action)
        {
            return status;
        }

        traps.Set(TrapTable.Exit, null);
        shell.Status = status;
        try
        {
            return Run(action) is { Jump: Jump.Exit } flow ? flow.Status : status;
        }
        catch (Exception exception)
        {
            return shell.Diagnostics.Conclude(exception);
        }
    }

    internal void EnterSubshell() => (Deferred, _isRunningErr) = (default, false);

    private Flow RunForSignal(int signal, TrapAction action)
    {
        if (signal == Signal.Child)
        {
            shell.Jobs.Poll();
        }

        Deferred = Deferred.With(signal);
        try
        {
            return Run(action);
        }
        finally
        {
            Deferred = Deferred.With(signal, false);
        }
    }

    private Flow Run(TrapAction action)
    {
        (int status, RunningTrap? outer, Command? current) = (shell.Status, Running, shell.Current);
        ControlState control = shell.Calls.Control;
        Running = new RunningTrap(status, shell.Calls.Frames.Length);
        shell.Calls.Control = control with { Conditions = 0 };
        try
        {
            Flow flow = shell.Scripts.RunText(new SourceText(action.Origin, action.Text), Place.Inner);
            shell.Status = status;
            return flow.IsJump ? flow : status;
        }
        finally
        {
            (Running, shell.Current, shell.Calls.Control) = (outer, current, control);
        }
    }
}
