using Posh.State.Undo;
using Posh.Unix;

namespace Posh.State;

/// <summary>The file mode creation mask. A virtual subshell only notes its own, for the programs that it starts.</summary>
public sealed class CreationMask : StatePart
{
    /// <summary>For each virtual subshell, the mask that it or one around it has set.</summary>
    private readonly List<int?> _noted = [];

    /// <summary>The mask that the script sees, if that is not the process's. No file may be created meanwhile.</summary>
    public int? Pending => _noted.Count > 0 ? _noted[^1] : null;

    public int Value
    {
        get => Pending ?? FileSystem.GetUmask();
        set
        {
            if (_noted.Count > 0)
            {
                _noted[^1] = value;
            }
            else
            {
                FileSystem.SetUmask(value);
            }
        }
    }

    public override void Save() => _noted.Add(Pending);

    public override void Restore() => _noted.RemoveAt(_noted.Count - 1);

    public override void Keep()
    {
        if (_noted[0] is { } mask)
        {
            FileSystem.SetUmask(mask);
        }

        _noted.RemoveAt(0);
    }
}
