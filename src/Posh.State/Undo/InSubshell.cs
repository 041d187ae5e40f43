namespace Posh.State.Undo;

/// <summary>How a subshell that has no process is kept from changing something for its parent.</summary>
public enum Isolation
{
    /// <summary>Every change is put back, through <see cref="StatePart"/>.</summary>
    Undone,

    /// <summary>The subshell gets a process before any change.</summary>
    NeedsProcess,

    /// <summary>Nothing that a subshell runs can change it.</summary>
    Constant,
}

/// <summary>Every field of the shell's environment has one of these; a test holds it to that.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class InSubshellAttribute(Isolation isolation) : Attribute
{
    public Isolation Isolation { get; } = isolation;
}
