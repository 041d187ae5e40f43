using System.Runtime.CompilerServices;

namespace Posh.State.Variables;

/// <summary>Keeps the state that each variable had before a subshell without a process of its own first changed it.</summary>
internal sealed class UndoLog
{
    private readonly SavedVariables _saved = new();
    private readonly List<(int Count, long Owner)> _marks = [];
    private long _serial;

    /// <summary>The number of the innermost such subshell, or 0 when there is none and nothing is logged.</summary>
    private long _owner;

    public void Begin()
    {
        _marks.Add((_saved.Count, _owner));
        _owner = ++_serial;
    }

    public void DropOutermost()
    {
        _marks.RemoveAt(0);
        if (_marks.Count == 0)
        {
            _owner = 0;
        }
        else
        {
            _marks[0] = (_marks[0].Count, Owner: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Variable variable)
    {
        if (_owner != 0 && variable.LoggedBy != _owner)
        {
            _saved.Push(variable);
            variable.LoggedBy = _owner;
        }
    }

    public void RollBack(VariableTable table)
    {
        (int count, _owner) = _marks[^1];
        _marks.RemoveAt(_marks.Count - 1);
        while (_saved.Count > count)
        {
            (Variable variable, VariableState state, long loggedBy) = _saved.Pop();
            variable.LoggedBy = loggedBy;
            table.Reinstate(variable, state);
        }
    }
}
