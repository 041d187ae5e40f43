using System.Runtime.InteropServices;
using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Variables;

/// <summary>The environment that programs get. It is rebuilt only after an exported variable has changed.</summary>
public sealed class ExportedEnvironment(VariableTable table) : StatePart
{
    /// <summary>Every exported variable, and perhaps some that no longer are.</summary>
    private readonly List<Variable> _candidates = [];

    /// <summary>For each virtual subshell, how many there were before it. Programs see their order, so that is undone too.</summary>
    private readonly List<int> _marks = [];
    private int _pruneAt = 256;
    private CStringArray? _block;
    private bool _steersLoader;

    /// <summary>Inherited entries that did not become variables, and are handed on as they came.</summary>
    public List<ByteString> PassedThrough { get; } = [];

    public CStringArray Block => _block ??= Build();

    /// <summary>It has a variable such as LD_PRELOAD, by which any program may do anything.</summary>
    public bool SteersLoader
    {
        get
        {
            _block ??= Build();
            return _steersLoader;
        }
    }

    public override void Save() => _marks.Add(_candidates.Count);

    public override void Restore()
    {
        for (int i = _candidates.Count - 1; i >= _marks[^1]; i--)
        {
            _candidates[i].IsListedAsExported = false;
            _candidates.RemoveAt(i);
        }

        _marks.RemoveAt(_marks.Count - 1);
    }

    public override void Keep() => _marks.RemoveAt(0);

    internal void NoteChange(Variable variable)
    {
        _block?.Dispose();
        _block = null;
        if (!variable.IsListedAsExported)
        {
            variable.IsListedAsExported = true;
            _candidates.Add(variable);
        }

        if (_candidates.Count >= _pruneAt && _marks.Count == 0)
        {
            _candidates.RemoveAll(candidate => !(candidate.IsListedAsExported = candidate.IsExported));
            _pruneAt = Math.Max(_pruneAt, 2 * _candidates.Count);
        }
    }

    private CStringArray Build()
    {
        List<ByteString> entries = [.. PassedThrough];
        foreach (Variable variable in _candidates)
        {
            ByteString? seen = !variable.IsExported ? default(ByteString?)
                : variable.Has(VariableFlags.HidesExported) ? variable.State.Text
                : table.Get(variable);
            if (seen is { } value)
            {
                if (variable.Name.Is('_'))
                {
                    entries.RemoveAll(entry => entry.Span.StartsWith("_="u8));
                }

                entries.Add(ByteString.Concat(variable.Name, "="u8, value));
            }
        }

        _steersLoader = entries.Exists(entry => entry.Span.StartsWith("LD_"u8) && !entry.EndsWith('='));
        return new CStringArray(CollectionsMarshal.AsSpan(entries));
    }
}
