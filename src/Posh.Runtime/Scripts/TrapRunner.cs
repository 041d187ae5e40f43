using System.Diagnostics.CodeAnalysis;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Jobs;
using Posh.State.Traps;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Scripts;

/// <summary>Acts on pending signals, and runs trap actions.</summary>
public sealed class TrapRunner(ShellEnvironment shell, ScriptRunner scripts)
{
    private readonly TrapTable _traps = shell.Traps;

    /// <summary>Does what the pending signals call for. The result is a jump if an action made one.</summary>
    public Flow RunPending()
    {
        CheckAborts();
        SignalSet trapped = _traps.Dispositions.Trapped;
        if (Signals.Discard(SignalSet.All - trapped - _traps.Aborts).Contains(Signal.Child))
        {
            shell.Jobs.Poll();
        }

        // A trap belongs to the shell, and waits for a subshell that is borrowing its process.
        SignalSet due = shell.Subshells.IsVirtual ? default : Signals.Pending & (trapped - _traps.Deferred);
        for (; !due.IsEmpty; due = due.With(due.First, false))
        {
            if (Signals.Take(due.First) && _traps[due.First] is { } action && RunForSignal(due.First, action) is { IsJump: true } flow)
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
            Exit(flow.Status);
        }
    }

    /// <summary>In an interactive shell, acts on a hang-up or Ctrl-C that has no trap.</summary>
    public void CheckAborts()
    {
        SignalSet pending = Signals.Pending & _traps.Aborts;

        // A virtual subshell is soon over, and the EXIT trap must not see its changes.
        if (pending.Contains(Signal.HangUp) && !shell.Subshells.IsVirtual)
        {
            Signals.Take(Signal.HangUp);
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

    /// <summary>Call for an exception that ends this process, before <see cref="Exit"/>. Returns the status.</summary>
    public int ConcludeFatal(Exception exception)
    {
        (exception as ShellException)?.RestoreScene?.Invoke();
        return shell.Diagnostics.Conclude(exception);
    }

    /// <summary>Ends this process, after its EXIT trap.</summary>
    [DoesNotReturn]
    public void Exit(int status)
    {
        status = RunExit(status);
        shell.Jobs.Leave();
        shell.Observer?.LeaveCommand();
        Processes.Exit(status);
    }

    internal Flow RunErr()
    {
        if (_traps.IsRunningErr || shell.Subshells.IsVirtual || _traps[TrapTable.Err] is not { } action)
        {
            return shell.Status;
        }

        _traps.IsRunningErr = true;
        try
        {
            return Run(action, line: FindFailure() is { } failed ? failed.Source.LineOf(failed.Offset) : null);
        }
        finally
        {
            _traps.IsRunningErr = false;
        }
    }

    /// <summary>The part of the current command that gave it its status.</summary>
    private SourcePosition? FindFailure() => shell.Current switch
    {
        Pipeline { Commands: var commands } => commands.ElementAtOrDefault(shell.PipeStatus.All.FindLastIndex(each => each != 0))?.Position,
        RedirectedCommand { Body: not Subshell, Redirections: [var first, ..] } group => group.Position with { Offset = first.Offset },
        var command => command?.Position,
    };

    /// <summary>Runs the EXIT action once, and returns the status to exit with.</summary>
    private int RunExit(int status)
    {
        if (_traps[TrapTable.Exit] is not { } action)
        {
            return status;
        }

        _traps.Set(TrapTable.Exit, null);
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

    private Flow RunForSignal(int signal, TrapAction action)
    {
        if (signal == Signal.Child)
        {
            shell.Jobs.Poll();
        }

        _traps.Deferred = _traps.Deferred.With(signal);
        try
        {
            return Run(action);
        }
        finally
        {
            _traps.Deferred = _traps.Deferred.With(signal, false);
        }
    }

    /// <param name="line">What LINENO is in the action itself, if not its own line.</param>
    private Flow Run(TrapAction action, int? line = null)
    {
        Contact.Note();
        (int status, RunningTrap? outer, Command? current) = (shell.Status, shell.Calls.Trap, shell.Current);
        (ControlState control, PipeStatus pipeStatus) = (shell.Calls.Control, shell.PipeStatus);
        LastArgument lastArgument = shell.Variables.LastArgument;
        shell.Calls.Trap = new RunningTrap(status, shell.Calls.Frames.Length);
        shell.Calls.Control = control with { Conditions = 0 };
        try
        {
            Flow flow = scripts.RunText(new SourceText(action.Origin, action.Text) { StandsForLine = line }, Place.Inner);
            (shell.Status, shell.PipeStatus, shell.Variables.LastArgument) = (status, pipeStatus, lastArgument);
            return flow.IsJump ? flow : status;
        }
        finally
        {
            (shell.Calls.Trap, shell.Current, shell.Calls.Control) = (outer, current, control);
        }
    }
}
