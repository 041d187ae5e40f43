using System.Runtime.CompilerServices;
using Posh.State.Options;
using Posh.State.Undo;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>The shell's variables (POSIX 2.5.3). Every change passes through here, so it can be refused, logged and noticed.</summary>
public sealed class VariableTable : IUndoable
{
    private const int FewestToSweep = 1024;

    /// <summary>Below this length, copying a value is cheaper than keeping room to append to it.</summary>
    public const int LongValue = 128;

    private readonly Settings _settings;
    private readonly Undoable<Command?> _current;
    private readonly IErrors _errors;
    private readonly Undoable<int> _optionOffset = new(0);
    private readonly Dictionary<ByteString, Variable> _byName = new(capacity: 64);
    private readonly UndoLog _undo = new();
    private int _sweepAt = FewestToSweep;

    internal VariableTable(Settings settings, Undoable<Command?> current, IErrors errors)
    {
        (_settings, _current, _errors) = (settings, current, errors);
        Separators = new FieldSeparators(this);
        Environment = new ExportedEnvironment(this);
        Locales = new LocaleSettings(this);
        Ifs = Watch("IFS"u8, Dependent.FieldSplitting);
        Path = Watch("PATH"u8, Dependent.CommandSearch);
        OptInd = Watch("OPTIND"u8, Dependent.Getopts);
    }

    public Variable Ifs { get; }

    public Variable Path { get; }

    public Variable OptInd { get; }

    /// <summary>Where <c>getopts</c> stands inside a group of options. Assigning to OPTIND resets it.</summary>
    public int OptionOffset { get => _optionOffset.Value; set => _optionOffset.Value = value; }

    public ExportedEnvironment Environment { get; }

    public LocaleSettings Locales { get; }

    /// <summary>Every variable that has a value or an attribute, in no order.</summary>
    public IEnumerable<Variable> All => _byName.Values.Where(variable => variable.State.Flags != 0 || variable.Elements is not null);

    public FieldSeparators Separators { get; }

    public NumberTexts Numerals { get; } = new();

    internal Action? PathChanged { get; set; }

    /// <summary>The variable of that name, which is created unset if there is none.</summary>
    public Variable this[ByteString name] => _byName.TryGetValue(name, out Variable? variable) ? variable : Add(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Variable Resolve(VariableName name) =>
        name.Memo.Recall<Variable>() is { IsRetired: false } bound ? bound : name.Memo.Keep(this[name.Text]);

    /// <summary>The value, or null if the variable is unset.</summary>
    public ByteString? Get(ByteString name) => _byName.TryGetValue(name, out Variable? variable) ? Get(variable) : null;

    public ByteString? Get(Variable variable) => TryGet(variable, out ByteString value) ? value : default(ByteString?);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Variable variable, out ByteString value)
    {
        value = variable.State.Text;
        return variable.Has(VariableFlags.HasText) || TryPrint(variable, out value);
    }

    public ByteString? GetElement(Variable variable, long index) =>
        CheckIndex(variable, index) == 0 ? Get(variable) : variable.Elements?.Get(index);

    public ReadOnlySpan<ByteString> GetElements(Variable variable)
    {
        ReadOnlySpan<ByteString> rest = variable.Elements is { } elements ? elements.Values : default;
        return (ByteString[])(TryGet(variable, out ByteString first) ? [first, .. rest] : [.. rest]);
    }

    public void Set(ByteString name, ByteString value) => Set(this[name], value);

    public void Set(Variable variable, ByteString value)
    {
        BeforeAssignment(variable).Text = value;
        AfterAssignment(variable, VariableFlags.HasText);
    }

    public void Set(Variable variable, long value)
    {
        BeforeAssignment(variable).Number = value;
        AfterAssignment(variable, VariableFlags.HasNumber);
    }

    /// <summary>
    /// Sets the variable to <paramref name="start"/>, which was its value,
    /// followed by more, in time that depends only on the more.
    /// </summary>
    public void Append(Variable variable, ByteString start, ReadOnlySpan<byte> more)
    {
        long length = (long)start.Length + more.Length;
        if (variable.Spare is not var (bytes, used) || !start.IsPrefixOf(bytes, used) || length > bytes.Length)
        {
            // A size above the runtime's limit is left for it to refuse, as out of memory.
            bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(length + (length / 2), int.MaxValue));
            start.Span.CopyTo(bytes);
        }

        more.CopyTo(bytes.AsSpan(start.Length));
        Set(variable, new ByteString(bytes, 0, (int)length));
        variable.Spare = (bytes, (int)length);
    }

    /// <summary>Sets an element, or with null unsets it.</summary>
    public void SetElement(Variable variable, long index, ByteString? value)
    {
        if (CheckIndex(variable, index) > 0)
        {
            ref VariableState state = ref BeforeAssignment(variable);
            state.Elements = (state.Elements ?? new ShellArray()).With(index, value);
        }
        else if (value is { } text)
        {
            Set(variable, text);
        }
        else
        {
            Replace(variable, BeforeAssignment(variable) with { Text = default, Flags = variable.State.Flags & ~VariableFlags.Set });
        }
    }

    public void Unset(Variable variable)
    {
        BeforeAssignment(variable);
        Overwrite(variable, default);
    }

    public void Export(Variable variable) => AddFlag(variable, VariableFlags.Exported);

    public void MakeReadOnly(Variable variable) => AddFlag(variable, VariableFlags.ReadOnly);

    /// <summary>Unsets the variable, but leaves it exported if it was.</summary>
    public void Empty(Variable variable) =>
        Replace(variable, new VariableState { Flags = BeforeAssignment(variable).Flags & VariableFlags.Exported });

    public void Save()
    {
        _optionOffset.Save();
        _undo.Begin();
    }

    public void Restore()
    {
        _undo.RollBack(this);
        _optionOffset.Restore();
    }

    void IUndoable.Keep() => _undo.DropOutermost();

    /// <summary>Replaces the whole state, even of a read-only variable.</summary>
    internal void Replace(Variable variable, in VariableState state)
    {
        _undo.Record(variable);
        Overwrite(variable, state);
    }

    /// <summary>Like <see cref="Replace"/>, but unknown to the undo log.</summary>
    internal void Overwrite(Variable variable, in VariableState state)
    {
        bool wasExported = variable.IsExported;
        variable.State = state;
        variable.Spare = null;
        if (wasExported || variable.IsExported || variable.Dependent != Dependent.None)
        {
            Notify(variable, wasExported);
        }
    }

    internal Variable Watch(ReadOnlySpan<byte> name, Dependent dependent)
    {
        Variable variable = this[new ByteString(name)];
        variable.Dependent = dependent;
        variable.Pins++;
        return variable;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref VariableState BeforeAssignment(Variable variable)
    {
        if (variable.IsReadOnly)
        {
            throw ReadOnlyError(variable);
        }

        _undo.Record(variable);
        return ref variable.State;
    }

    private void AddFlag(Variable variable, VariableFlags flag) =>
        Replace(variable, variable.State with { Flags = variable.State.Flags | flag });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AfterAssignment(Variable variable, VariableFlags form)
    {
        VariableFlags exported = _settings.Is(ShellOptions.AllExport) ? VariableFlags.Exported : VariableFlags.None;
        variable.State.Flags = (variable.State.Flags & ~VariableFlags.Set) | form | exported;
        if (variable.IsExported || variable.Dependent != Dependent.None)
        {
            Notify(variable, wasExported: false);
        }
    }

    private void Notify(Variable variable, bool wasExported)
    {
        if (wasExported || variable.IsExported)
        {
            Environment.NoteChange(variable);
        }

        switch (variable.Dependent)
        {
            case Dependent.FieldSplitting:
                Separators.Invalidate();
                break;
            case Dependent.CommandSearch:
                PathChanged?.Invoke();
                break;
            case Dependent.Locale:
                Locales.Invalidate();
                Separators.Invalidate();
                break;
            case Dependent.Getopts:
                OptionOffset = 0;
                break;
        }
    }

    private bool TryPrint(Variable variable, out ByteString value)
    {
        value = default;
        if (variable.Has(VariableFlags.HasNumber))
        {
            value = variable.State.Text = Numerals.Print(variable.State.Number);
            variable.State.Flags |= VariableFlags.HasText;
        }
        else if (variable.Has(VariableFlags.IsLineNumber))
        {
            value = Numerals.Print(_current.Value is { Position: var position } ? position.Source.LineOf(position.Offset) : 0);
        }

        return variable.IsSet;
    }

    private long CheckIndex(Variable variable, long index) =>
        index >= 0 ? index : throw _errors.Error($"{variable.Name}[{index}]: a subscript cannot be negative");

    private ShellException ReadOnlyError(Variable variable) => _errors.Error($"{variable.Name}: is read-only");

    private Variable Add(ByteString name)
    {
        if (_byName.Count >= _sweepAt)
        {
            Sweep();
        }

        var variable = new Variable(name.Compact());
        _byName.Add(variable.Name, variable);
        return variable;
    }

    /// <summary>Drops the names that hold nothing, so that those made up by <c>eval</c> do not pile up.</summary>
    private void Sweep()
    {
        foreach (Variable variable in _byName.Values)
        {
            if (variable is { State.Flags: VariableFlags.None, Elements: null, Pins: 0, IsListedAsExported: false })
            {
                variable.IsRetired = true;
                _byName.Remove(variable.Name);
            }
        }

        _sweepAt = Math.Max(FewestToSweep, 2 * _byName.Count);
    }
}
