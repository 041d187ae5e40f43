using System.Runtime.InteropServices;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Variables;

/// <summary>The environment that programs get. It is rebuilt only after an exported variable may have changed.</summary>
public sealed class ExportedEnvironment(VariableTable table)
{
    /// <summary>Every exported variable, and perhaps some that no longer are.</summary>
    private readonly List<Variable> _candidates = [];
    private bool _areSorted;
    private int _pruneAt = 256;
    private CStringArray? _block;
    private (bool IsVolatile, bool SteersLibc, long Size)? _survey;

    /// <summary>Inherited entries that did not become variables, and are handed on as they came.</summary>
    public List<ByteString> PassedThrough { get; } = [];

    /// <summary>It is good until the next use.</summary>
    public CStringArray Block
    {
        get
        {
            if (_block is not null && IsVolatile)
            {
                DropBlock();
            }

            return _block ??= Build();
        }
    }

    public bool IsVolatile => (_survey ??= Survey()).IsVolatile;

    /// <summary>It has nothing volatile, and no variable such as LD_PRELOAD, by which any program may do anything.</summary>
    public bool IsOrdinary => (_survey ??= Survey()) is { IsVolatile: false, SteersLibc: false };

    /// <summary>The bytes that an ordinary one takes in a program, with its pointers.</summary>
    public long Size => (_survey ??= Survey()).Size;

    /// <summary>The value that programs get. For <c>_</c> it is what was assigned, and never an earlier command's argument.</summary>
    public ByteString? SeenValue(Variable variable) =>
        !variable.IsExported ? default(ByteString?)
        : variable.Has(VariableFlags.HidesExported) ? variable.State.Text
        : variable.Dependent != Dependent.LastArgument || !variable.IsComputed ? table.Get(variable)
        : variable.State.Text.IsEmpty ? default(ByteString?)
        : variable.State.Text;

    internal void NoteChange(Variable variable)
    {
        DropBlock();
        _survey = null;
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

    /// <summary>One such as LINENO or RANDOM changes with no assignment, and even by being read.</summary>
    private static bool Varies(Variable variable) =>
        variable.Has(VariableFlags.IsComputed | VariableFlags.IsLineNumber) && variable.Dependent != Dependent.LastArgument;

    private static bool SteersLibc(ReadOnlySpan<byte> name) =>
        name.StartsWith("LD_"u8) || name.StartsWith("MALLOC_"u8) || name.StartsWith("GLIBC_"u8) || name.StartsWith("GCONV_"u8);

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
            if (SeenValue(variable) is { } value)
            {
                if (variable.Name.Is('_'))
                {
                    entries.RemoveAll(entry => entry.Span.StartsWith("_="u8));
                }

                entries.Add(ByteString.Concat(variable.Name, "="u8, value));
            }
        }

        return new CStringArray(CollectionsMarshal.AsSpan(entries));
    }

    private (bool IsVolatile, bool SteersLibc, long Size) Survey()
    {
        (bool isVolatile, bool steersLibc, long size) = (false, false, CStringArray.SizeOf(CollectionsMarshal.AsSpan(PassedThrough)));
        foreach (Variable variable in _candidates)
        {
            if (variable.IsExported && Varies(variable))
            {
                isVolatile = true;
            }
            else if (SeenValue(variable) is { } value)
            {
                steersLibc |= !value.IsEmpty && SteersLibc(variable.Name);
                size += CStringArray.SizeOf([value]) + variable.Name.Length + 1;
            }
        }

        return (isVolatile, steersLibc, size);
    }

    private void DropBlock()
    {
        _block?.Dispose();
        _block = null;
    }
}
