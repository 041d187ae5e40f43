using Posh.Runtime.Scripts;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>Runs <c>( )</c> and command substitutions, and the subshells of pipelines and asynchronous lists.</summary>
internal sealed class SubshellRunner(ShellEnvironment shell, IEvaluator evaluator, Forker forker, Waiter waiter, TrapRunner traps)
{
    public Flow Run(Subshell subshell, Place place)
    {
        if (place != Place.Inner && IsUntouchedSubshell)
        {
            return RunInPlace(subshell.Body, place);
        }

        var frame = new SubshellFrame(shell, subshell.Body, null, shell.Jobs.Control.IsActive ? shell.Jobs.Create(subshell) : null);
        int status = Run(frame);
        return frame.Job is { Processes.Count: > 0 } job ? waiter.WaitInForeground(job) : status;
    }

    /// <summary>Runs the frame's body. If it was handed to processes, they are in the frame's job and the result means nothing.</summary>
    public int Run(SubshellFrame frame)
    {
        bool forksAtOnce = !shell.TakesShortcuts || frame.Job is { IsControlled: true } or { IsAsynchronous: true };
        if (forksAtOnce)
        {
            shell.Subshells.RequireProcess();
        }

        forker.Enter(frame);
        try
        {
            Place place = frame.Job is { IsAsynchronous: true } ? Place.Only : Place.Last;
            return forksAtOnce && !forker.Fork(frame) ? 0 : RunBody(frame, place);
        }
        catch (HandOverException handOver) when (handOver.Frame == frame)
        {
            return 0;
        }
        finally
        {
            forker.Leave(frame);
        }
    }

    /// <summary>A subshell that ends another, which has neither traps nor jobs, can simply be that other.</summary>
    private bool IsUntouchedSubshell =>
        shell.Subshells.IsVirtual
        || (shell.Subshells.Depth > 0 && !shell.Traps.HasActions && !shell.Jobs.HasAny && !shell.Jobs.Control.IsActive);

    private int RunBody(SubshellFrame frame, Place place)
    {
        int status;
        try
        {
            status = evaluator.Execute(frame.Body, place).Status;
        }
        catch (Exception exception)
            when (frame.State == SubshellState.Forked ? exception is not HandOverException : EndsOnlySubshell(exception))
        {
            status = shell.Diagnostics.Conclude(exception);
        }

        if (frame.State == SubshellState.Forked)
        {
            traps.Exit(status);
        }

        return status & 0xFF;
    }

    /// <summary>It exits here, and not at the end of the outer subshell, so that its EXIT trap runs inside its redirections.</summary>
    private Flow RunInPlace(Command body, Place place)
    {
        int status;
        shell.Calls.EnterSubshell();
        try
        {
            status = evaluator.Execute(body, place).Status;
        }
        catch (Exception exception) when (EndsOnlySubshell(exception))
        {
            status = shell.Diagnostics.Conclude(exception);
        }

        if (!shell.Subshells.IsVirtual)
        {
            traps.Exit(status);
        }

        return Flow.Exit(status);
    }

    private static bool EndsOnlySubshell(Exception exception) =>
        exception is ShellException { IsResourceFailure: false } or SyntaxException;

    public int RunCapturing(Command body, Capture capture)
    {
        SubshellFrame frame;
        int status;
        try
        {
            using (shell.Descriptors.BeginScope())
            {
                shell.Descriptors.CaptureOutput(capture);
                frame = new SubshellFrame(shell, body, capture, null);
                status = body is SequentialList { Commands: [] } ? 0 : Run(frame);
            }

            capture.WriteEnd?.Dispose();
            if (capture.ReadEnd is { } pipe)
            {
                Descriptor.ReadToEnd(pipe.Number, capture.Text);
            }
        }
        finally
        {
            capture.WriteEnd?.Dispose();
            capture.ReadEnd?.Dispose();
        }

        if (frame.Job is { Processes.Count: > 0 } job)
        {
            status = waiter.WaitInForeground(job);
            traps.CheckAborts();
        }

        return status;
    }
}
