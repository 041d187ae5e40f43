namespace Posh.State;

/// <summary>
/// A shell error (POSIX 2.8.1). It ends a subshell or a non-interactive shell. Its message was written when it was
/// thrown, while the redirections around it were still in force.
/// </summary>
public sealed class ShellException(int status) : Exception
{
    public int Status { get; } = status;

    /// <summary>The system refused a process or a pipe. A subshell that has no process of its own cannot absorb that.</summary>
    public bool IsResourceFailure { get; init; }

    /// <summary>For <c>set -o backtrace</c>: written only if the error does end the shell.</summary>
    public string? Backtrace { get; init; }

    /// <summary>Puts back the locals and parameters that the failed command saw, for the EXIT trap.</summary>
    public Action? RestoreScene { get; init; }
}

/// <summary>Returns an interactive shell to its prompt: the user pressed Ctrl-C, or a job was suspended.</summary>
public sealed class InterruptException(int signal) : Exception
{
    public int Signal { get; } = signal;
}
