using System.Runtime.CompilerServices;

namespace Posh.Runtime.Variables;

/// <summary>Keeps the state that each variable had before a subshell without a process of its own first changed it.</summary>
internal sealed class UndoLog
{
    private readonly SavedVariables _saved = new();
    private long _serial;

    /// <summary>The number of the innermost such subshell, or 0 when there is none and nothing is logged.</summary>
    private long _owner;

    public Mark Begin()
    {
        var mark = new Mark(_saved.Count, _owner);
        _owner = ++_serial;
        return mark;
    }

    /// <summary>For a new process, in which nothing will be rolled back.</summary>
    public void Stop() => _owner = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Variable variable)
    {
        if (_owner != 0 && variable.LoggedBy != _owner)
        {
            _saved.Push(variable);
            variable.LoggedBy = _owner;
        }
    }

    public void RollBack(Mark mark, VariableTable table)
    {
        while (_saved.Count > mark.Count)
        {
            (Variable variable, VariableState state, long loggedBy) = _saved.Pop();
            variable.LoggedBy = loggedBy;
            table.Overwrite(variable, state);
        }

        _owner = mark.Owner;
    }

    public readonly record struct Mark(int Count, long Owner);
}
