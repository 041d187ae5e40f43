using Posh.Runtime.Scripts;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax;
using Posh.Syntax.Tree;

namespace Posh.Runtime.Subshells;

/// <summary>Runs <c>( )</c> and command substitutions, and the subshells of pipelines and asynchronous lists.</summary>
internal sealed class SubshellRunner(ShellEnvironment shell, IEvaluator evaluator, Forker forker, Waiter waiter, TrapRunner traps)
{
    /// <param name="redirect">Performs the redirections after the closing parenthesis, and says whether it could.</param>
    public Flow Run(Command whole, Command body, Place place, Func<bool>? redirect = null)
    {
        if (forker.Succession.MayTakeOver(place) && IsUntouchedSubshell)
        {
            return RunInPlace(body, place, redirect);
        }

        Job? controlled = shell.Jobs.Control.IsActive ? shell.Jobs.Create(whole) : null;
        return RunAndWait(new SubshellFrame(shell, body, controlled) { Redirect = redirect });
    }

    /// <summary>Runs a command substitution.</summary>
    public int RunCapturing(Command body, Capture capture)
    {
        using (capture)
        {
            return body is SequentialList { Commands: [] } ? 0 : RunAndWait(new SubshellFrame(shell, body) { Output = capture });
        }
    }

    /// <summary>Runs the frame's body. If it was handed to processes, they are in the frame's job and the result means nothing.</summary>
    public int Run(SubshellFrame frame)
    {
        bool forksAtOnce = forker.MustForkAtOnce || forker.CouldMissSignal
            || frame.Job is { IsControlled: true } or { IsAsynchronous: true } or { IsSubstitution: true };
        if (forksAtOnce)
        {
            shell.Subshells.RequireProcess();
        }

        forker.CountStep();
        forker.Enter(frame);
        frame.ObserverMark = shell.Observer?.EnterSubshell(frame.Body) ?? 0;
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
            shell.Observer?.Return(frame.ObserverMark);
        }
    }

    /// <summary>A subshell that ends another, which has neither traps nor jobs, can simply be that other.</summary>
    private bool IsUntouchedSubshell =>
        shell.Subshells.IsVirtual
        || (shell.Subshells.Depth > 0 && !shell.Traps.HasActions && !shell.Jobs.HasAny && !shell.Jobs.Control.IsActive);

    private int RunAndWait(SubshellFrame frame)
    {
        int status = Run(frame);
        if (frame.Job is { } job)
        {
            status = waiter.WaitInForeground(job, status);
            if (frame.Output is not null)
            {
                traps.CheckAborts();
            }
        }

        return status;
    }

    private int Execute(Command body, Place place, Func<bool>? redirect)
    {
        int mark = shell.Descriptors.SavedCount;
        if (redirect?.Invoke() == false)
        {
            return ExitStatus.Failure;
        }

        shell.Descriptors.MakeLasting(mark);
        return evaluator.Execute(body, place).Status;
    }

    private int RunBody(SubshellFrame frame, Place place)
    {
        int status;
        try
        {
            status = Execute(frame.Body, place, frame.Redirect);
        }
        catch (Exception exception)
            when (frame.IsForked ? exception is not HandOverException : EndsOnlySubshell(exception))
        {
            status = traps.ConcludeFatal(exception);
        }

        if (frame.IsForked)
        {
            traps.Exit(status);
        }

        return status & 0xFF;
    }

    /// <summary>It exits here, and not at the end of the outer subshell, so that its EXIT trap runs inside its redirections.</summary>
    private Flow RunInPlace(Command body, Place place, Func<bool>? redirect)
    {
        int status;
        shell.Calls.EnterSubshell();
        try
        {
            status = Execute(body, place, redirect);
        }
        catch (Exception exception) when (EndsOnlySubshell(exception))
        {
            status = traps.ConcludeFatal(exception);
        }

        if (!shell.Subshells.IsVirtual)
        {
            traps.Exit(status);
        }

        return Flow.Exit(status);
    }

    private static bool EndsOnlySubshell(Exception exception) =>
        exception is ShellException { IsResourceFailure: false } or SyntaxException or OutOfMemoryException;
}
