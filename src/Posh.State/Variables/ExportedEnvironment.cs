using System.Runtime.InteropServices;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Variables;

/// <summary>The environment that programs get. It is rebuilt only after an exported variable has changed.</summary>
public sealed class ExportedEnvironment(VariableTable table)
{
    /// <summary>Every exported variable, and perhaps some that no longer are.</summary>
    private readonly List<Variable> _candidates = [];
    private bool _areSorted;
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

    internal void NoteChange(Variable variable)
    {
        _block?.Dispose();
        _block = null;
        if (!variable.IsListedAsExported)
        {
            (variable.IsListedAsExported, _areSorted) = (true, false);
            _candidates.Add(variable);
        }

        if (_candidates.Count >= _pruneAt)
        {
            _candidates.RemoveAll(candidate => !(candidate.IsListedAsExported = candidate.IsExported));
            _pruneAt = Math.Max(_pruneAt, 2 * _candidates.Count);
        }
    }

    private CStringArray Build()
    {
        // Any other order would tell what a virtual subshell had exported.
        if (!_areSorted)
        {
            _candidates.Sort((left, right) => ByteString.CompareOrdinal(left.Name, right.Name));
            _areSorted = true;
        }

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
