using Posh.State;

namespace Posh.Runtime;

/// <summary>Why a command did not simply go on to the next.</summary>
public enum Jump : byte
{
    None,
    Break,
    Continue,
    Return,

    /// <summary>Leaves the shell or subshell.</summary>
    Exit,

    /// <summary><c>set -n</c>: nothing more is run, but the rest of the script is still parsed.</summary>
    StopExecuting,
}

/// <summary>How a command ended: its exit status, and any jump that is on its way out.</summary>
/// <param name="Levels">How many loops a break or continue has left to cross.</param>
public readonly record struct Flow(int Status, Jump Jump = Jump.None, short Levels = 0)
{
    public bool IsJump => Jump != Jump.None;

    public static implicit operator Flow(int status) => new(status);

    public static Flow Exit(int status) => new(status, Jump.Exit);

    /// <summary>Variables are then left as they are, since the EXIT trap must see what the last command saw.</summary>
    internal bool EndsProcess(ShellEnvironment shell) => Jump == Jump.Exit && !shell.Subshells.IsVirtual;

    /// <summary>What the caller of a function or dot file sees: a return goes no further.</summary>
    internal Flow AfterCall() => Jump == Jump.Return ? Status : this;
}
