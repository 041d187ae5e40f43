using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax.Tree;

namespace Posh.Runtime.Subshells;

/// <summary>One subshell that is under way.</summary>
/// <param name="job">For a command of a pipeline or an asynchronous list, the job that it is part of.</param>
internal sealed class SubshellFrame(ShellEnvironment shell, Command body, Job? job = null)
{
    public Command Body { get; } = body;

    public PrivateDescriptor? Input { get; init; }

    public Capture? Output { get; init; }

    /// <summary>Performs the subshell's own redirections, inside it. False if one failed.</summary>
    public Func<bool>? Redirect { get; init; }

    /// <summary>The job that its processes join. It is made on demand, unless it was supplied.</summary>
    public Job? Job { get; set; } = job;

    /// <summary>The rest of its pipeline. Those commands cannot start until it ends or forks, so it must not wait for anything.</summary>
    public ReadOnlyMemory<Command> Followers { get; init; }

    /// <summary>This process is the subshell.</summary>
    public bool IsForked { get; set; }

    /// <summary>Holds its new process back until the parent has undone it.</summary>
    public Gate? Gate { get; set; }

    public long ObserverMark { get; set; }

    public int RedirectionMark { get; } = shell.Descriptors.SavedCount;

    public int CallMark { get; } = shell.Calls.Frames.Length;

    public long PrivateDescriptorMark { get; } = shell.Descriptors.Private.Serial;
}
