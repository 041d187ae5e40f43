namespace Posh.Syntax.Tree;

public enum ParameterKind : byte
{
    Variable,

    /// <summary><c>${name[subscript]}</c>.</summary>
    Element,

    /// <summary><c>$1</c> and up, and <c>$0</c>.</summary>
    Positional,

    /// <summary>One of <c># ? - $ !</c>.</summary>
    Special,

    /// <summary><c>$@</c> or <c>${name[@]}</c>.</summary>
    At,

    /// <summary><c>$*</c> or <c>${name[*]}</c>.</summary>
    Star,
}

public enum Modifier : byte
{
    None,
    Length,
    UseDefault,
    AssignDefault,
    IndicateError,
    UseAlternative,
    RemoveSmallestPrefix,
    RemoveLargestPrefix,
    RemoveSmallestSuffix,
    RemoveLargestSuffix,
}

public sealed class ParameterExpansion(int offset, bool isQuoted, ParameterKind kind, VariableName name) : WordPart(offset, isQuoted)
{
    public ParameterKind Kind { get; } = kind;

    /// <summary>The parameter as written: a name, digits or a special character.</summary>
    public VariableName Name { get; } = name;

    /// <summary>The number of a positional parameter.</summary>
    public int Index { get; init; }

    public ArithmeticExpansion? Subscript { get; init; }

    public Modifier Modifier { get; init; }

    /// <summary>The modifier has a colon, so a null value counts as unset.</summary>
    public bool HasColon { get; init; }

    /// <summary>The word or pattern of the modifier.</summary>
    public Word? Operand { get; init; }

    public bool IsList => Kind is ParameterKind.At or ParameterKind.Star;

    /// <summary>The list is an array's elements, not the positional parameters.</summary>
    public bool IsWholeArray => IsList && Names.IsStart(Name.Text[0]);

    /// <summary>Even in double quotes it can give more or fewer than one field, as <c>"${1+"$@"}"</c> does.</summary>
    public bool CanBeManyFields =>
        Kind == ParameterKind.At || (Modifier is Modifier.UseDefault or Modifier.UseAlternative && Operand!.Shape == WordShape.AnyFields);
}
