using Posh.Text;

namespace Posh.Syntax.Tree;

/// <summary>How much of word expansion a word can need.</summary>
public enum WordShape : byte
{
    /// <summary>It is always the one field <see cref="Word.Text"/>.</summary>
    Literal,

    /// <summary>It has expansions, but is always exactly one field.</summary>
    SingleField,

    /// <summary>It can be split, match pathnames, or vanish.</summary>
    AnyFields,
}

public sealed class Word
{
    private WordPart[]? _parts;
    private bool? _hasGroup;
    private Memo _memo;

    /// <summary>A word with no quoting and no expansion.</summary>
    public Word(int offset, ByteString text)
        : this(offset, text, CanMultiply(text) ? WordShape.AnyFields : WordShape.Literal)
    {
    }

    internal Word(int offset, ByteString text, WordShape shape) =>
        (Offset, Text, Shape, IsPlain, IsConstant) = (offset, text, shape, true, true);

    private Word(int offset, WordPart[] parts, bool isAssignment)
    {
        (Offset, _parts, IsConstant) = (offset, parts, true);
        bool multiplies = false;
        foreach (WordPart part in parts)
        {
            IsConstant &= part is Literal;
            multiplies |= part switch
            {
                Literal literal => !literal.IsQuoted && literal.Text.Span.ContainsAny("*?[{("u8),
                ParameterExpansion parameter => !parameter.IsQuoted || parameter.CanBeManyFields,
                _ => !part.IsQuoted,
            };
        }

        Text = IsConstant ? JoinLiterals(parts) : default;
        Shape = multiplies && !isAssignment ? WordShape.AnyFields : IsConstant ? WordShape.Literal : WordShape.SingleField;
    }

    public int Offset { get; }

    /// <summary>The word after quote removal, if <see cref="IsConstant"/>.</summary>
    public ByteString Text { get; }

    public WordShape Shape { get; }

    /// <summary>It has no expansion in it.</summary>
    public bool IsConstant { get; }

    /// <summary>It has neither an expansion nor quoting, so it can be a reserved word or an alias.</summary>
    public bool IsPlain { get; }

    public WordPart[] Parts => _parts ??= Text.IsEmpty ? [] : [new Literal(Offset, Text, isQuoted: false)];

    /// <summary>Its own text has an unquoted parenthesis, as a pattern such as <c>@(a|b)</c> does.</summary>
    public bool HasGroup => _hasGroup ??= Array.Exists(Parts, part => part is Literal { IsQuoted: false } own && own.Text.Contains('('));

    /// <summary>The pattern that this word last made.</summary>
    public ref Memo Memo => ref _memo;

    /// <param name="isAssignment">The word is an operand such as <c>export x=$y</c>, which is never split.</param>
    public static Word Create(int offset, WordPart[] parts, bool isAssignment = false) => parts switch
    {
        [] => new Word(offset, ByteString.Empty),
        [Literal { IsQuoted: false } only] => isAssignment ? new Word(offset, only.Text, WordShape.Literal) : new Word(offset, only.Text),
        _ => new Word(offset, parts, isAssignment),
    };

    public bool Is(ReadOnlySpan<byte> plainText) => IsPlain && Text.Is(plainText);

    /// <summary>What comes before and after one byte of the literal part at <paramref name="part"/>.</summary>
    internal (Word Before, Word After) SplitAt(int part, int index)
    {
        var cut = (Literal)Parts[part];
        WordPart[] end = index == 0 ? [] : [new Literal(cut.Offset, cut.Text[..index], cut.IsQuoted)];
        WordPart[] start = index + 1 == cut.Text.Length ? [] : [new Literal(cut.Offset + index + 1, cut.Text[(index + 1)..], cut.IsQuoted)];
        return (Create(Offset, [.. Parts.AsSpan(0, part), .. end]), Create(cut.Offset + index + 1, [.. start, .. Parts.AsSpan(part + 1)]));
    }

    /// <summary>A lone bracket, as in the command <c>[</c>, is not a pattern, and nor is <c>{}</c>.</summary>
    private static bool CanMultiply(ByteString text) =>
        text.Span.ContainsAny("*?("u8) || (text.Contains('[') && text.Contains(']')) || (text.Contains('{') && text.Length > 2);

    private static ByteString JoinLiterals(WordPart[] parts) =>
        parts is [Literal only] ? only.Text : ByteString.Join(default, Array.ConvertAll(parts, part => ((Literal)part).Text));
}
