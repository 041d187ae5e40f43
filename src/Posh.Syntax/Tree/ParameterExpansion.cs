using Posh.Text;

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

    /// <summary><c>${!name}</c>: the parameter whose name is the value of this one.</summary>
    Indirect,

    /// <summary><c>$@</c> or <c>${name[@]}</c>.</summary>
    At,

    /// <summary><c>$*</c> or <c>${name[*]}</c>.</summary>
    Star,
}

/// <summary>What the items of a list are.</summary>
public enum ListItems : byte
{
    Values,

    /// <summary><c>${!name[@]}</c>.</summary>
    Subscripts,

    /// <summary><c>${!prefix@}</c>.</summary>
    Names,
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

    // The rest are extensions.
    ReplaceFirst,
    ReplaceAll,
    ReplacePrefix,
    ReplaceSuffix,
    UpperFirst,
    UpperAll,
    LowerFirst,
    LowerAll,

    /// <summary><c>${x@Q}</c> and its like. The operand is the letter.</summary>
    Transform,

    /// <summary><c>${x:offset:length}</c>. Each operand is one arithmetic expansion.</summary>
    Substring,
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

    /// <summary>The replacement, or the length of a substring.</summary>
    public Word? SecondOperand { get; init; }

    public ListItems Items { get; init; }

    public bool IsList => Kind is ParameterKind.At or ParameterKind.Star;

    /// <summary>The list is an array's elements, not the positional parameters.</summary>
    public bool IsWholeArray => IsList && Items != ListItems.Names && Names.IsStart(Name.Text[0]);

    /// <summary>Even in double quotes it can give more or fewer than one field, as <c>"${1+"$@"}"</c> does.</summary>
    public bool CanBeManyFields => Kind is ParameterKind.At or ParameterKind.Indirect
        || (Modifier is Modifier.UseDefault or Modifier.UseAlternative && Operand!.Shape == WordShape.AnyFields);

    /// <summary>The parameter of an indirect expansion, by itself.</summary>
    public ParameterExpansion Pointer() =>
        new(Offset, IsQuoted, Subscript is null ? KindOf(Name.Text) : ParameterKind.Element, Name)
        {
            Index = Index,
            Subscript = Subscript,
        };

    /// <summary>The same expansion of the parameter that the text names, or null if it names none. A subscript stays plain text.</summary>
    public ParameterExpansion? Redirect(ByteString text)
    {
        bool isElement = Names.TrySplitElement(text, out ByteString name, out ByteString subscript);
        if (!Names.IsName(name) && !Numbers.IsDigits(name) && !(name.Length == 1 && IsSpecial(name[0])))
        {
            return null;
        }

        ParameterKind kind = !isElement ? KindOf(name) : subscript.Is('@') || subscript.Is('*') ? KindOf(subscript) : ParameterKind.Element;
        return new ParameterExpansion(Offset, IsQuoted, kind, new VariableName(name))
        {
            Index = IndexOf(name),
            Subscript = kind == ParameterKind.Element ? new ArithmeticExpansion(Offset, true, new Word(Offset, subscript)) : null,
            Modifier = Modifier,
            HasColon = HasColon,
            Operand = Operand,
            SecondOperand = SecondOperand,
        };
    }

    internal static bool IsSpecial(int item) => item is '@' or '*' or '#' or '?' or '-' or '$' or '!';

    internal static ParameterKind KindOf(ByteString name) => (char)name[0] switch
    {
        '@' => ParameterKind.At,
        '*' => ParameterKind.Star,
        >= '0' and <= '9' => ParameterKind.Positional,
        var first => IsSpecial(first) ? ParameterKind.Special : ParameterKind.Variable,
    };

    internal static int IndexOf(ByteString name) => name[0] <= '9' && Numbers.TryParseCount(name, out int index) ? index : 0;
}
