using System.Runtime.CompilerServices;
using Posh.Text;

namespace Posh.State.Variables;

/// <summary>What <c>export</c>, <c>readonly</c> and <c>declare</c> can say of a variable.</summary>
[Flags]
public enum Attributes : byte
{
    None = 0,
    Exported = 1,
    ReadOnly = 2,

    /// <summary>What is assigned is evaluated as arithmetic.</summary>
    Integer = 4,
    Lowercase = 8,
    Uppercase = 16,

    /// <summary><c>declare</c> or <c>local</c> has named it, so it exists even with no value.</summary>
    Declared = 32,
}

/// <summary>The <see cref="Attributes"/>, and the form of the value.</summary>
[Flags]
internal enum VariableFlags : ushort
{
    None = 0,
    Exported = Attributes.Exported,
    ReadOnly = Attributes.ReadOnly,
    Converts = Attributes.Integer | Attributes.Lowercase | Attributes.Uppercase,
    Declared = Attributes.Declared,
    HasText = 1 << 8,

    /// <summary>The value is an integer. It is printed only if someone needs its text.</summary>
    HasNumber = 1 << 9,

    /// <summary>LINENO, until it is assigned or unset.</summary>
    IsLineNumber = 1 << 10,

    /// <summary>The shell works the value out each time, as for RANDOM. The number is then its to use.</summary>
    IsComputed = 1 << 11,

    /// <summary>A local with no value hides an exported variable. The text is that one's, and only programs see it.</summary>
    HidesExported = 1 << 12,
    Set = HasText | HasNumber | IsLineNumber,

    /// <summary>What an assignment replaces.</summary>
    Value = Set | IsComputed | HidesExported | Declared,
}

/// <summary>What in the shell depends on a variable.</summary>
internal enum Dependent : byte
{
    None,
    FieldSplitting,
    CommandSearch,
    Locale,
    Getopts,
    LastArgument,
}

/// <summary>Everything about a variable that a function call or a subshell may have to put back.</summary>
/// <param name="Elements">An array's other elements. Element 0 is the value itself.</param>
internal record struct VariableState(ByteString Text, long Number, VariableFlags Flags, ShellArray? Elements);

/// <summary>A shell variable, set or not. Only <see cref="VariableTable"/> changes it.</summary>
public sealed class Variable(ByteString name)
{
    private VariableState _state;

    public ByteString Name { get; } = name;

    public bool IsSet => Has(VariableFlags.Set);

    public bool IsExported => Has(VariableFlags.Exported);

    public bool IsReadOnly => Has(VariableFlags.ReadOnly);

    public Attributes Attributes => (Attributes)_state.Flags;

    /// <summary>It holds just what is assigned to it.</summary>
    public bool IsPlain => _state.Elements is null && !Has(VariableFlags.Converts | VariableFlags.IsComputed);

    public bool IsComputed => Has(VariableFlags.IsComputed);

    public bool IsAssociative => _state.Elements is AssociativeArray;

    /// <summary>Null unless it is an array. <see cref="VariableTable.ElementsOf"/> reads one.</summary>
    public ShellArray? Elements => _state.Elements;

    internal ref VariableState State => ref _state;

    internal Dependent Dependent { get; set; }

    /// <summary>The subshell whose undo log already has this variable.</summary>
    internal long LoggedBy { get; set; }

    /// <summary>How many holders rely on this very object staying in the table.</summary>
    internal int Pins { get; set; }

    /// <summary>It was swept out of the table, so a binding to it is stale.</summary>
    internal bool IsRetired { get; set; }

    internal bool IsListedAsExported { get; set; }

    /// <summary>Storage with room to grow, and how much of it some value has used.</summary>
    internal (byte[] Bytes, int Used)? Spare { get; set; }

    internal bool Has(VariableFlags flags) => (_state.Flags & flags) != 0;

    /// <summary>Succeeds if the value is a decimal integer as the shell would print it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGetNumber(out long number)
    {
        number = _state.Number;
        return Has(VariableFlags.HasNumber) || (Has(VariableFlags.HasText) && Numbers.TryParseCanonical(_state.Text, out number));
    }
}
