namespace Posh.State.Undo;

/// <summary>
/// A part of the state that a subshell without a process may change. Such subshells nest, so the calls do. It is no interface,
/// because every new process would have to look up each part's methods.
/// </summary>
public abstract class StatePart
{
    /// <summary>A subshell begins.</summary>
    public abstract void Save();

    /// <summary>The innermost one ends, or a child has taken it over.</summary>
    public abstract void Restore();

    /// <summary>This process is now the outermost one, so what was saved for that will never be restored.</summary>
    public virtual void Keep()
    {
    }
}
