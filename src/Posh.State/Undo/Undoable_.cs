namespace Posh.State.Undo;

/// <summary>A part of the state that a subshell without a process may change. Such subshells nest, so the calls do.</summary>
public interface IUndoable
{
    /// <summary>A subshell begins.</summary>
    void Save();

    /// <summary>The innermost one ends, or a child has taken it over.</summary>
    void Restore();

    /// <summary>This process is now the outermost one, so what was saved for that will never be restored.</summary>
    void Keep()
    {
    }
}
