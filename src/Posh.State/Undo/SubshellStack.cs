using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Undo;

/// <summary>What the state needs of whoever runs subshells.</summary>
public interface IForker
{
    /// <summary>Gives each virtual subshell its own process. Only the innermost child returns.</summary>
    void ForkAll();

    /// <summary>Call for each unit of work that a script can repeat. After many, a virtual subshell gets a process.</summary>
    void CountStep();

    /// <summary>
    /// Call as soon as processes have been waited for, with the signals that ended them. One that reached the shell too was sent to
    /// the process group, so it ends the virtual subshells. Since none was missed, their time starts afresh.
    /// </summary>
    void AfterWait(SignalSet fatal);
}

/// <summary>The subshells under way. A virtual one has no process yet, so all that it changes must be undone.</summary>
public sealed class SubshellStack
{
    /// <summary>A larger step is worth a process, which a signal or a lack of memory can end by itself.</summary>
    internal const int MostBytes = 1 << 20;

    private readonly Undoable<Command?> _body = new(null);
    private StatePart[] _parts = [];
    private int _virtual;

    public IForker? Forker { get; set; }

    /// <summary>How many subshells there are around the current command, virtual or not.</summary>
    public int Depth { get; private set; }

    public bool IsVirtual => _virtual > 0;

    /// <summary>Saved in this order, and restored in the opposite one.</summary>
    public IReadOnlyList<StatePart> Parts => _parts;

    /// <summary>What the innermost subshell runs.</summary>
    internal Command? Body => _body.Value;

    /// <summary>Call before anything that cannot be undone.</summary>
    public void RequireProcess()
    {
        if (IsVirtual)
        {
            Forker!.ForkAll();
        }
    }

    /// <summary>Call before one step that may make, or compare, so many bytes. A virtual subshell must be short.</summary>
    public void BeforeWork(long bytes)
    {
        if (bytes > MostBytes)
        {
            RequireProcess();
        }
    }

    public void BeforeMatching(Pattern? pattern, int length) => BeforeWork(IsVirtual && pattern is not null ? pattern.CostOn(length) : 0);

    public void Enter(Command body)
    {
        foreach (StatePart part in _parts)
        {
            part.Save();
        }

        _body.Value = body;
        Depth++;
        _virtual++;
    }

    public void Leave()
    {
        Depth--;
        _virtual--;
        for (int i = _parts.Length - 1; i >= 0; i--)
        {
            _parts[i].Restore();
        }
    }

    /// <summary>Call in the new process of the outermost virtual subshell.</summary>
    public void Keep()
    {
        _virtual--;
        foreach (StatePart part in _parts)
        {
            part.Keep();
        }
    }

    internal void Manage(params ReadOnlySpan<StatePart> parts) => _parts = [_body, .. parts];
}
