using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax.Tree;

namespace Posh.Runtime.Subshells;

internal enum SubshellState : byte
{
    /// <summary>It runs in its parent's process, and everything it changes will be undone.</summary>
    Virtual,

    /// <summary>It is starting its last command, which needs no subshell process around it.</summary>
    Delegating,

    /// <summary>This process is the subshell.</summary>
    Forked,
}

/// <summary>One subshell that is under way.</summary>
internal sealed class SubshellFrame(ShellEnvironment shell, Command body, Capture? output, Job? job)
{
    public Command Body { get; } = body;

    public Capture? Output { get; } = output;

    /// <summary>The job that its processes join. A pipeline or an asynchronous list supplies one; otherwise it is made on demand.</summary>
    public Job? Job { get; set; } = job;

    public bool IsPartOfJob { get; } = job is not null;

    /// <summary>Other commands cannot start until it ends or forks, so it must not wait for anything.</summary>
    public bool IsConcurrent { get; init; }

    public SubshellState State { get; set; }

    public int SavedDescriptorMark { get; } = shell.Descriptors.SavedCount;

    public long PrivateDescriptorMark { get; } = shell.Descriptors.Private.Serial;
}
