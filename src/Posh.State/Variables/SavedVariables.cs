namespace Posh.State.Variables;

/// <summary>A stack of earlier states, for local variables, temporary assignments and the undo log.</summary>
internal sealed class SavedVariables
{
    private readonly List<(Variable Variable, VariableState State, long LoggedBy)> _entries = [];

    public int Count => _entries.Count;

    public void Push(Variable variable)
    {
        variable.Pins++;
        variable.Elements?.Savers += 1;
        _entries.Add((variable, variable.State, variable.LoggedBy));
    }

    /// <summary>The first entry for the variable from <paramref name="mark"/> on, or -1.</summary>
    public int Find(Variable variable, int mark)
    {
        for (int i = mark; i < _entries.Count; i++)
        {
            if (_entries[i].Variable == variable)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Exchanges a saved state with the present one of its variable.</summary>
    public void Swap(int index, VariableTable table)
    {
        (Variable variable, VariableState saved, long loggedBy) = _entries[index];
        _entries[index] = (variable, variable.State, loggedBy);
        variable.Elements?.Savers += 1;
        saved.Elements?.Savers -= 1;
        table.Replace(variable, saved);
    }

    /// <summary>The same variables, as they are now.</summary>
    public SavedVariables SaveAgain()
    {
        var present = new SavedVariables();
        _entries.ForEach(entry => present.Push(entry.Variable));
        return present;
    }

    public (Variable Variable, VariableState State, long LoggedBy) Pop()
    {
        (Variable Variable, VariableState State, long LoggedBy) entry = _entries[^1];
        _entries.RemoveAt(_entries.Count - 1);
        entry.Variable.Pins--;
        entry.State.Elements?.Savers -= 1;
        return entry;
    }

    /// <summary>Puts back every variable that was saved since the stack had <paramref name="mark"/> entries.</summary>
    public void RestoreTo(int mark, VariableTable table)
    {
        while (_entries.Count > mark)
        {
            (Variable variable, VariableState state, _) = Pop();
            table.Replace(variable, state);
        }
    }
}
