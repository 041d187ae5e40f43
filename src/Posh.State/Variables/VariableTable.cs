using System.Runtime.CompilerServices;
using Posh.State.Options;
using Posh.State.Undo;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>The shell's variables (POSIX 2.5.3). Every change passes through here, so it can be refused, logged and noticed.</summary>
public sealed class VariableTable : StatePart
{
    private const int FewestToSweep = 1024;

    /// <summary>Below this length, copying a value is cheaper than keeping room to append to it.</summary>
    public const int LongValue = 128;

    private readonly Settings _settings;
    private readonly SubshellStack _subshells;
    private readonly Undoable<Command?> _current;
    private readonly IErrors _errors;
    private readonly Undoable<(int OptionOffset, LastArgument LastArgument)> _marks = new(default);
    private readonly Dictionary<ByteString, Variable> _byName = new(capacity: 64);
    private readonly UndoLog _undo = new();
    private readonly IComputedVariables _computed;
    private int _sweepAt = FewestToSweep;

    internal VariableTable(
        Settings settings, SubshellStack subshells, Undoable<Command?> current, IErrors errors, IComputedVariables computed)
    {
        (_settings, _subshells, _current, _errors, _computed) = (settings, subshells, current, errors, computed);
        Watch("_"u8, Dependent.LastArgument);
        Separators = new FieldSeparators(this);
        Environment = new ExportedEnvironment(this);
        Locales = new LocaleSettings(this, subshells);
        Ifs = Watch("IFS"u8, Dependent.FieldSplitting);
        Path = Watch("PATH"u8, Dependent.CommandSearch);
        OptInd = Watch("OPTIND"u8, Dependent.Getopts);
    }

    public Variable Ifs { get; }

    public Variable Path { get; }

    public Variable OptInd { get; }

    /// <summary>Where <c>getopts</c> stands inside a group of options. Assigning to OPTIND resets it.</summary>
    public int OptionOffset { get => _marks.Value.OptionOffset; set => _marks.Value.OptionOffset = value; }

    public ExportedEnvironment Environment { get; }

    public LocaleSettings Locales { get; }

    /// <summary>Every variable that has a value or an attribute, in no order. Those that only the shell has set are left out.</summary>
    public IEnumerable<Variable> All => _byName.Values.Where(variable =>
        variable.State.Flags is not (VariableFlags.None or VariableFlags.IsComputed) || variable.Elements is not null);

    public IIntegerEvaluator? Integers { get; set; }

    public ref LastArgument LastArgument => ref _marks.Value.LastArgument;

    public FieldSeparators Separators { get; }

    public NumberTexts Numerals { get; } = new();

    internal Action? PathChanged { get; set; }

    /// <summary>The variable of that name, which is created unset if there is none.</summary>
    public Variable this[ByteString name] => _byName.TryGetValue(name, out Variable? variable) ? variable : Add(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Variable Resolve(VariableName name) =>
        name.Memo.Recall<Variable>() is { IsRetired: false } bound ? bound : name.Memo.Keep(this[name.Text]);

    /// <summary>The value, or null if the variable is unset.</summary>
    public ByteString? Get(ByteString name) =>
        _byName.TryGetValue(name, out Variable? variable) ? Get(variable) : _computed.Has(name) ? Get(Add(name)) : null;

    public ByteString? Get(Variable variable) => TryGet(variable, out ByteString value) ? value : default(ByteString?);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(Variable variable, out ByteString value)
    {
        value = variable.State.Text;
        return variable.Has(VariableFlags.HasText) || TryPrint(variable, out value);
    }

    public ElementList ElementsOf(Variable variable) =>
        variable.Has(VariableFlags.IsComputed) ? _computed.Read(variable) : new ElementList(Get(variable), variable.Elements);

    public void Set(ByteString name, ByteString value) => Set(this[name], value);

    public void Set(Variable variable, ByteString value)
    {
        if (variable.Has(VariableFlags.Converts | VariableFlags.IsComputed) && !Prepare(variable, ref value))
        {
            return;
        }

        BeforeAssignment(variable).Text = value;
        AfterAssignment(variable, VariableFlags.HasText);
    }

    public void Set(Variable variable, long value)
    {
        if (variable.Has(VariableFlags.IsComputed))
        {
            Set(variable, Numerals.Print(value));
            return;
        }

        BeforeAssignment(variable).Number = value;
        AfterAssignment(variable, VariableFlags.HasNumber);
    }

    /// <summary>
    /// Sets the variable, or an element, to <paramref name="start"/>, which was its value,
    /// followed by more, in time that depends only on the more.
    /// </summary>
    public void Append(Variable variable, ByteString start, ReadOnlySpan<byte> more, in Subscript subscript = default)
    {
        long length = (long)start.Length + more.Length;
        if (variable.Spare is not var (bytes, used) || !start.IsPrefixOf(bytes, used) || length > bytes.Length)
        {
            _subshells.BeforeWork(length);

            // A size above the runtime's limit is left for it to refuse, as out of memory.
            bytes = GC.AllocateUninitializedArray<byte>((int)Math.Min(length + (length / 2), int.MaxValue));
            start.Span.CopyTo(bytes);
        }

        more.CopyTo(bytes.AsSpan(start.Length));
        SetElement(variable, subscript, new ByteString(bytes, 0, (int)length));
        variable.Spare = (bytes, (int)length);
    }

    /// <summary>Does <c>=</c>, or with <paramref name="appends"/> <c>+=</c>, which for an integer adds.</summary>
    public void Assign(Variable variable, Subscript subscript, ByteString value, bool appends)
    {
        if (!appends || ElementsOf(variable)[subscript] is not { } start)
        {
            SetElement(variable, subscript, value);
        }
        else if ((variable.Attributes & Attributes.Integer) != 0)
        {
            SetElement(variable, subscript, Numerals.Print(Integers!.Evaluate(start) + Integers.Evaluate(value)));
        }
        else if (start.Length >= LongValue)
        {
            Append(variable, start, value, subscript);
        }
        else
        {
            SetElement(variable, subscript, start + value);
        }
    }

    /// <summary>Sets an element, or with null unsets it. An index must not be negative.</summary>
    public void SetElement(Variable variable, Subscript subscript, ByteString? value)
    {
        if (!subscript.IsZero)
        {
            if (value is not null || variable.Elements is not null)
            {
                ByteString? converted = value is { } given && variable.Has(VariableFlags.Converts) ? Convert(variable, given) : value;
                Writable(variable).Set(subscript, converted);
            }
        }
        else if (value is { } text)
        {
            Set(variable, text);
        }
        else
        {
            Replace(variable, BeforeAssignment(variable) with { Text = default, Flags = variable.State.Flags & ~VariableFlags.Value });
        }
    }

    /// <summary>Makes the variable an array of just these values, from index 0 up.</summary>
    public void SetElements(Variable variable, ReadOnlySpan<ByteString> values)
    {
        ClearElements(variable);
        for (int i = 0; i < values.Length; i++)
        {
            SetElement(variable, i, values[i]);
        }
    }

    /// <summary>Makes the variable an array with no elements. It keeps its attributes, and stays associative if it was.</summary>
    public void ClearElements(Variable variable) => Replace(variable, new VariableState
    {
        Flags = BeforeAssignment(variable).Flags & ~VariableFlags.Value,
        Elements = NewArray(variable.IsAssociative),
    });

    /// <summary>Makes the variable an array, unless it is one. Its value becomes element 0.</summary>
    public void MakeArray(Variable variable, bool isAssociative = false)
    {
        if (variable.Elements is null)
        {
            Replace(variable, variable.State with
            {
                Flags = variable.State.Flags & ~VariableFlags.IsComputed,
                Elements = NewArray(isAssociative),
            });
        }
    }

    public void Unset(Variable variable)
    {
        BeforeAssignment(variable);
        Overwrite(variable, default);
    }

    public void Export(Variable variable) => ChangeAttributes(variable, Attributes.Exported);

    public void ChangeAttributes(Variable variable, Attributes added, Attributes removed = Attributes.None) =>
        Replace(variable, variable.State with { Flags = (variable.State.Flags & ~(VariableFlags)removed) | (VariableFlags)added });

    /// <summary>Makes the variable exist, if it has no value.</summary>
    public void Declare(Variable variable)
    {
        if (variable.State is { Flags: VariableFlags.None, Elements: null })
        {
            ChangeAttributes(variable, Attributes.Declared);
        }
    }

    /// <summary>Starts a local variable: unset, but exported if the one that it hides was. Programs still see that one's value.</summary>
    public void Hide(Variable variable)
    {
        bool isSeen = variable.IsExported && (TryGet(variable, out _) || variable.Has(VariableFlags.HidesExported));
        VariableFlags flags = (BeforeAssignment(variable).Flags & VariableFlags.Exported) | (isSeen ? VariableFlags.HidesExported : 0);
        ByteString seen = isSeen ? Get(variable) ?? variable.State.Text : default;
        Replace(variable, new VariableState { Text = seen, Flags = flags | VariableFlags.Declared });
    }

    public override void Save()
    {
        _marks.Save();
        _undo.Begin();
    }

    public override void Restore()
    {
        _undo.RollBack(this);
        _marks.Restore();
    }

    public override void Keep() => _undo.DropOutermost();

    /// <summary>Replaces the whole state, even of a read-only variable.</summary>
    internal void Replace(Variable variable, in VariableState state)
    {
        _undo.Record(variable);
        Overwrite(variable, state);
    }

    /// <summary>Like <see cref="Replace"/>, but unknown to the undo log.</summary>
    internal void Overwrite(Variable variable, in VariableState state)
    {
        Reinstate(variable, state);
        KeepComputed(variable);
    }

    /// <summary>Puts a state back just as it was.</summary>
    internal void Reinstate(Variable variable, in VariableState state)
    {
        bool wasExported = variable.IsExported;
        variable.State = state;
        variable.Spare = null;
        if (wasExported || variable.IsExported || variable.Dependent != Dependent.None)
        {
            Notify(variable, wasExported);
        }
    }

    /// <summary>Keeps the number that a computed variable works from.</summary>
    internal void Remember(Variable variable, long number)
    {
        _undo.Record(variable);
        variable.State.Number = number;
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

    private static ShellArray NewArray(bool isAssociative) => isAssociative ? new AssociativeArray() : new IndexedArray();

    private ShellArray Writable(Variable variable)
    {
        ref VariableState state = ref BeforeAssignment(variable);
        state.Flags &= ~(VariableFlags.IsComputed | VariableFlags.Declared);
        return state.Elements = state.Elements is { Savers: > 0 } saved ? saved.Copy() : state.Elements ?? new IndexedArray();
    }

    /// <summary>Converts the value. Returns false if there is nothing left to do.</summary>
    private bool Prepare(Variable variable, ref ByteString value)
    {
        value = variable.IsReadOnly ? throw ReadOnlyError(variable) : Convert(variable, value);
        return !variable.Has(VariableFlags.IsComputed) || !_computed.Absorbs(variable, value);
    }

    private ByteString Convert(Variable variable, ByteString value) =>
        (variable.Attributes & Attributes.Integer) != 0 ? Numerals.Print(Integers!.Evaluate(value))
        : variable.Has(VariableFlags.Converts) ? Locales.Characters.ChangeCase(value, (variable.Attributes & Attributes.Uppercase) != 0)
        : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AfterAssignment(Variable variable, VariableFlags form)
    {
        VariableFlags exported = _settings.Is(ShellOptions.AllExport) ? VariableFlags.Exported : VariableFlags.None;
        variable.State.Flags = (variable.State.Flags & ~VariableFlags.Value) | form | exported;
        if (variable.IsExported || variable.Dependent != Dependent.None)
        {
            Notify(variable, wasExported: false);
            KeepComputed(variable);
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

    /// <summary>What is assigned to <c>_</c> lasts only until the next command. If it is exported, programs go on seeing it.</summary>
    private void KeepComputed(Variable variable)
    {
        if (variable.Dependent == Dependent.LastArgument && !variable.IsComputed && !_settings.Is(ShellOptions.Posix))
        {
            bool isSet = TryGet(variable, out ByteString value);
            LastArgument.Set(isSet ? value : default);
            VariableFlags seen = isSet && variable.IsExported ? VariableFlags.Exported | VariableFlags.HidesExported : 0;
            variable.State = new VariableState { Text = value, Flags = VariableFlags.IsComputed | seen };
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
        else if (variable.Has(VariableFlags.IsComputed) && _computed.Read(variable)[0] is { } computed)
        {
            value = computed;
            return true;
        }

        return variable.IsSet;
    }

    private ShellException ReadOnlyError(Variable variable) => _errors.Error($"{variable.Name}: is read-only");

    private Variable Add(ByteString name)
    {
        if (_byName.Count >= _sweepAt)
        {
            Sweep();
        }

        var variable = new Variable(name.Compact());
        _byName.Add(variable.Name, variable);
        if (_computed.Has(name))
        {
            // Pinned, so that once it is unset it is not swept away and made again.
            (variable.State.Flags, variable.Pins) = (VariableFlags.IsComputed, 1);
        }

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
