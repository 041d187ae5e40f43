using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Parsing;

/// <summary>Recognizes assignment words (POSIX 2.10.2, rule 7), with their subscripts and array literals.</summary>
internal static class Assignments
{
    /// <summary>Consumes the current word if it is an assignment.</summary>
    public static Assignment? TryTake(Lexer lexer)
    {
        Word word = lexer.Current.Word;
        ByteString head = HeadOf(word);
        int length = Names.LengthOfName(head);
        if (length == 0 || length == head.Length || (char)head[length] is not ('=' or '+' or '['))
        {
            return null;
        }

        word = head[length] == '[' ? ExtendOverSubscript(lexer) : word;
        if (FindOperator(word, length) is not { } sign || !IsAllowed(sign, word, lexer.Context))
        {
            return null;
        }

        lexer.Advance(SpanKind.Assignment);
        Word value = ValueOf(word, sign);
        if (lexer.Scanner.IsAt('(') && sign.Subscript is null && value.Is(default))
        {
            value = Word.Create(value.Offset, [ParseArray(lexer)]);
        }

        return new Assignment(word.Offset, new VariableName(head[..length]), sign.Subscript, value) { Appends = sign.Appends };
    }

    /// <summary>An operand of a declaration utility that looks like an assignment is expanded as one.</summary>
    public static Word TakeDeclarationOperand(Lexer lexer)
    {
        Word word = lexer.TakeWord(SpanKind.Argument);
        int length = Names.LengthOfName(HeadOf(word));
        if (length == 0 || FindOperator(word, length) is not { } sign)
        {
            return word;
        }

        WordPart[] parts = lexer.Scanner.IsAt('(') && sign.Subscript is null && word.IsPlain && sign.End == word.Text.Length
            ? [.. word.Parts, ParseArray(lexer)]
            : Tildes.MarkInAssignment(word.Parts, sign.Part == 0 ? sign.End : -1);
        return Word.Create(word.Offset, parts, isAssignment: true);
    }

    /// <summary>With bashisms, any other operand that looks like an assignment has the tilde-prefixes of one.</summary>
    public static Word MarkTildes(Word word, ParseContext context)
    {
        int length = Names.LengthOfName(HeadOf(word));
        if (length == 0 || OperatorAt(word, 0, length) is not { } sign)
        {
            return word;
        }

        WordPart[] parts = Tildes.MarkInAssignment(word.Parts, sign.End);
        return Array.Exists(parts, part => part is TildePrefix) && context.Allows(Extension.OperandTilde, word.Offset)
            ? Word.Create(word.Offset, parts)
            : word;
    }

    /// <summary>Lets the current word take in the parentheses after its equals sign.</summary>
    public static void ExtendOverParentheses(Lexer lexer)
    {
        if (lexer.Scanner.IsAt('(') && lexer.Current.Word.Parts is [.., Literal { IsQuoted: false } last] && last.Text.EndsWith('='))
        {
            lexer.Context.Require(Extension.ArrayLiteral, lexer.Scanner.Offset);
            lexer.Extend(WordMode.Group);
        }
    }

    /// <summary>Whether the word is a name and a bracket that it does not close.</summary>
    public static bool OpensSubscript(Word word) =>
        Names.LengthOfName(HeadOf(word)) is > 0 and int length && HeadOf(word)[length..].StartsWith('[')
        && FindCloseBracket(word, out _) is null;

    private static ArrayLiteral ParseArray(Lexer lexer)
    {
        int start = lexer.Current.Start;
        lexer.Context.Require(Extension.ArrayLiteral, start);
        lexer.Advance(SpanKind.Operator);
        List<ArrayItem> items = [];
        for (lexer.SkipNewlines(); lexer.Current.Kind == TokenKind.Word; lexer.SkipNewlines())
        {
            bool mayHaveSubscript = HeadOf(lexer.Current.Word).StartsWith('[');
            if (mayHaveSubscript)
            {
                ExtendOverSubscript(lexer);
            }

            Word word = lexer.TakeWord(SpanKind.Argument);
            items.Add(mayHaveSubscript && FindOperator(word, 0) is { } sign
                ? new ArrayItem(sign.Subscript, sign.Appends, ValueOf(word, sign))
                : new ArrayItem(null, Appends: false, word));
        }

        return !lexer.TrySkip(TokenKind.CloseParenthesis) ? throw lexer.Missing(start, "(", ")")
            : !Characters.EndsWord(lexer.Scanner.Peek()) ? throw lexer.Unexpected("a blank after the array")
            : new ArrayLiteral(start, [.. items]);
    }

    private static ByteString HeadOf(Word word) =>
        word.IsPlain ? word.Text : word.Parts[0] is Literal { IsQuoted: false } first ? first.Text : default;

    private static bool IsAllowed(Operator sign, Word word, ParseContext context) =>
        (!sign.Appends || context.Allows(Extension.AppendAssignment, word.Offset))
        && (sign.Subscript is null || context.Allows(Extension.Array, word.Offset));

    /// <summary>A blank or an operator ends no word inside a subscript, provided that the line goes on to assign to the element.</summary>
    private static Word ExtendOverSubscript(Lexer lexer)
    {
        if (!lexer.Context.Options.IsStrict && FindCloseBracket(lexer.Current.Word, out int depth) is null)
        {
            ReadOnlySpan<byte> rest = lexer.Scanner.Rest;
            int end = 0;
            for (int open = depth; open > 0 && end < rest.Length && rest[end] != '\n'; end++)
            {
                open += rest[end] == '[' ? 1 : rest[end] == ']' ? -1 : 0;
            }

            if (rest[end..] is [(byte)'=', ..] or [(byte)'+', (byte)'=', ..])
            {
                lexer.Extend(WordMode.Subscript, depth - 1);
                Word word = lexer.Current.Word;
                return FindCloseBracket(word, out _) is { } close && OperatorAt(word, close.Part, close.Index + 1) is not null
                    ? word
                    : throw lexer.Context.Error(word.Offset, "'[' is missing its ']='");
            }
        }

        return lexer.Current.Word;
    }

    /// <summary>The unquoted bracket that closes the first one. Failing that, <paramref name="depth"/> are open.</summary>
    private static (int Part, int Index)? FindCloseBracket(Word word, out int depth)
    {
        depth = 0;
        for (int part = 0; part < word.Parts.Length; part++)
        {
            ByteString text = word.Parts[part] is Literal { IsQuoted: false } literal ? literal.Text : default;
            for (int i = 0; i < text.Length; i++)
            {
                depth += text[i] == '[' ? 1 : 0;
                if (text[i] == ']' && --depth == 0)
                {
                    return (part, i);
                }
            }
        }

        return null;
    }

    /// <summary>The operator after a name of that length and any subscript.</summary>
    private static Operator? FindOperator(Word word, int nameLength)
    {
        if (!HeadOf(word)[nameLength..].StartsWith('['))
        {
            return OperatorAt(word, 0, nameLength);
        }

        if (FindCloseBracket(word, out _) is not { } close || OperatorAt(word, close.Part, close.Index + 1) is not { } sign)
        {
            return null;
        }

        Word subscript = word.SplitAt(close.Part, close.Index).Before.SplitAt(0, nameLength).After;
        return sign with { Subscript = new ArithmeticExpansion(subscript.Offset, isQuoted: true, subscript) };
    }

    private static Operator? OperatorAt(Word word, int part, int index) =>
        (part == 0 ? HeadOf(word) : ((Literal)word.Parts[part]).Text).Span[index..] switch
        {
            [(byte)'=', ..] => new Operator(part, index + 1, Appends: false),
            [(byte)'+', (byte)'=', ..] => new Operator(part, index + 2, Appends: true),
            _ => null,
        };

    private static Word ValueOf(Word word, Operator sign)
    {
        if (word.IsPlain && !word.Text.Contains('~'))
        {
            return new Word(word.Offset + sign.End, word.Text[sign.End..], WordShape.Literal);
        }

        ReadOnlySpan<WordPart> parts = word.Parts.AsSpan(sign.Part);
        var first = (Literal)parts[0];
        int offset = first.Offset + sign.End;
        WordPart[] value = sign.End == first.Text.Length
            ? [.. parts[1..]]
            : [new Literal(offset, first.Text[sign.End..], isQuoted: false), .. parts[1..]];
        return Word.Create(offset, Tildes.MarkInAssignment(value, 0), isAssignment: true);
    }

    /// <summary>An <c>=</c> or <c>+=</c> that ends <paramref name="End"/> bytes into a literal part, and the subscript before it.</summary>
    private readonly record struct Operator(int Part, int End, bool Appends, ArithmeticExpansion? Subscript = null);
}
