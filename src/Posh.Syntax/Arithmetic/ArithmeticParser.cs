using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Arithmetic;

/// <summary>A parsed expression, and the extensions that it uses.</summary>
public sealed record ParsedExpression(Expression Root, IReadOnlyList<Extension> Extensions);

/// <summary>Parses an arithmetic expression whose expansions are done. Nothing in it can run a command.</summary>
public sealed class ArithmeticParser
{
    /// <summary>Stands for a <see cref="Placeholder"/>. No expansion can produce it.</summary>
    public const byte PlaceholderMark = 0;

    private const int End = -1;
    private static readonly Constant One = new(1);

    private readonly ByteString _text;
    private readonly StackGuard _stack;
    private List<Extension>? _extensions;
    private int _position;
    private int _depth;
    private int _placeholders;

    private ArithmeticParser(ByteString text, StackGuard stack) => (_text, _stack) = (text, stack);

    private IReadOnlyList<Extension> Extensions => _extensions ?? (IReadOnlyList<Extension>)[];

    /// <exception cref="ArithmeticSyntaxException">The text is not an expression.</exception>
    public static ParsedExpression Parse(ByteString text, StackGuard stack = default)
    {
        var parser = new ArithmeticParser(text, stack);
        return new ParsedExpression(parser.ParseWhole(), parser.Extensions);
    }

    /// <summary>Reads an integer constant without a sign. Those up to 2^64 - 1 wrap around, as hexadecimal masks need.</summary>
    public static bool TryParseConstant(ReadOnlySpan<byte> text, out long value)
    {
        ReadOnlySpan<byte> digits = Numbers.WithoutRadixPrefix(text, out int radix);
        if (text.IndexOf((byte)'#') is >= 0 and int sign)
        {
            bool isBase = Numbers.TryParseCount(text[..sign], out radix) && radix is >= 2 and <= 64;
            digits = isBase ? text[(sign + 1)..] : default;
        }

        if (radix > 36 && !digits.IsEmpty)
        {
            return TryParseWide(digits, radix, out value);
        }

        bool valid = Numbers.TryParseDigits(digits, radix, out ulong magnitude);
        value = (long)magnitude;
        return valid;
    }

    internal static Expression Parse(SubscriptText subscript, StackGuard stack) =>
        new ArithmeticParser(subscript.Text, stack) { _placeholders = subscript.FirstPlaceholder } is var parser && parser.Peek() != End
            ? parser.ParseWhole()
            : throw parser.Error("the subscript is empty");

    public static bool IsValid(ByteString text, StackGuard stack)
    {
        try
        {
            Parse(text, stack);
            return true;
        }
        catch (ArithmeticSyntaxException)
        {
            return false;
        }
    }

    /// <summary>Above base 36, capitals are digits of their own.</summary>
    private static bool TryParseWide(ReadOnlySpan<byte> digits, int radix, out long value)
    {
        ReadOnlySpan<byte> symbols = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_"u8[..radix];
        UInt128 sum = 0;
        for (int i = 0; i < digits.Length && sum <= ulong.MaxValue; i++)
        {
            sum = (sum * (uint)radix) + (uint)symbols.IndexOf(digits[i]);
        }

        value = (long)sum;
        return !digits.ContainsAnyExcept(symbols) && sum <= ulong.MaxValue;
    }

    private static int PrecedenceOf(BinaryOperator kind) => kind switch
    {
        BinaryOperator.NotEqual => (int)BinaryOperator.Equal,
        >= BinaryOperator.Less and <= BinaryOperator.GreaterOrEqual => (int)BinaryOperator.Less,
        BinaryOperator.ShiftRight => (int)BinaryOperator.ShiftLeft,
        BinaryOperator.Subtract => (int)BinaryOperator.Add,
        BinaryOperator.Divide or BinaryOperator.Remainder => (int)BinaryOperator.Multiply,
        _ => (int)kind,
    };

    private Expression ParseWhole()
    {
        Expression root = Peek() == End ? new Constant(0) : ParseList();
        return Peek() == End ? root : throw Expected("an operator");
    }

    private Expression ParseList()
    {
        Expression first = ParseAssignment();
        List<Operation>? rest = null;
        while (TrySkip(','))
        {
            Use(Extension.Comma);
            (rest ??= []).Add(new Operation(BinaryOperator.Comma, ParseAssignment()));
        }

        return rest is null ? first : new OperationChain(first, [.. rest]);
    }

    private Expression ParseAssignment()
    {
        Enter();
        Expression result = ParseBinary((int)BinaryOperator.LogicalOr);
        if (TrySkip('?'))
        {
            Expression whenTrue = ParseList();
            result = TrySkip(':') ? new ConditionalExpression(result, whenTrue, ParseAssignment()) : throw Expected("':'");
        }
        else if (PeekOperator(out int length, out bool assigns) is var kind && assigns)
        {
            VariableReference target = result as VariableReference ?? throw Error("only a variable can be assigned to");
            _position += length;
            result = new AssignmentExpression(target, kind, ParseAssignment());
        }

        _depth--;
        return result;
    }

    private Expression ParseBinary(int lowestPrecedence)
    {
        Expression first = ParseUnary();
        List<Operation>? rest = null;
        while (PeekOperator(out int length, out bool assigns) is var kind && !assigns && PrecedenceOf(kind) >= lowestPrecedence)
        {
            _position += length;
            (rest ??= []).Add(new Operation(kind, kind == BinaryOperator.Power ? ParseExponent() : ParseBinary(PrecedenceOf(kind) + 1)));
        }

        return rest is null ? first : new OperationChain(first, [.. rest]);
    }

    /// <summary>Powers group from the right.</summary>
    private Expression ParseExponent()
    {
        Use(Extension.Power);
        Enter();
        Expression exponent = ParseBinary((int)BinaryOperator.Power);
        _depth--;
        return exponent;
    }

    private Expression ParseUnary()
    {
        int first = Peek();
        if (first is not ('+' or '-' or '!' or '~'))
        {
            return ParsePrimary();
        }

        // Before anything but a variable, -- is two signs: $((-$x)) must work for a negative x.
        if (PeekIncrement(out int next) is not BinaryOperator.None and var step && Names.IsStart(next))
        {
            _position += 2;
            Use(Extension.Increment);
            return new AssignmentExpression(ParseVariable(), step, One);
        }

        _position++;
        Enter();
        var unary = new UnaryExpression((char)first, ParseUnary());
        _depth--;
        return unary;
    }

    private Expression ParsePrimary()
    {
        if (TrySkip('('))
        {
            Expression inner = ParseList();
            return TrySkip(')') ? inner : throw Expected("')'");
        }

        if (TrySkip((char)PlaceholderMark))
        {
            // Its sign would be one more level.
            Enter();
            _depth--;
            return new Placeholder(_placeholders++);
        }

        if (!Names.IsStart(Peek()))
        {
            return Peek() is >= '0' and <= '9' ? ParseConstant() : throw Expected("a number or a variable");
        }

        // Before an operand, -- is a subtraction and a sign: $((x-$y)) must work for a negative y.
        VariableReference variable = ParseVariable();
        BinaryOperator step = PeekIncrement(out int next);
        if (step != BinaryOperator.None && !Names.IsPart(next) && next != '(')
        {
            _position += 2;
            Use(Extension.Increment);
            return new AssignmentExpression(variable, step, One, YieldsOldValue: true);
        }

        return variable;
    }

    private VariableReference ParseVariable()
    {
        Peek();
        ByteString name = _text.Slice(_position, Names.LengthOfName(_text.Span[_position..]));
        _position += name.Length;
        if (!TrySkip('['))
        {
            return new VariableReference(new VariableName(name), null);
        }

        Use(Extension.Array);
        var subscript = new SubscriptText(ReadSubscript(), _placeholders);
        if (subscript.Text.Span.Count(PlaceholderMark) is > 0 and int count)
        {
            // As in v[${i}0], a placeholder may not be a token of its own. That must come out before it is relied on.
            subscript.GetExpression(_stack);
            _placeholders += count;
        }

        return new VariableReference(new VariableName(name), subscript);
    }

    /// <summary>Reads through the closing bracket, and removes quotes and backslashes.</summary>
    private ByteString ReadSubscript()
    {
        ByteString rest = _text[_position..];
        if (rest.Span.IndexOfAny("[]\\'\""u8) is >= 0 and int length && rest[length] == ']')
        {
            _position += length + 1;
            return rest[..length];
        }

        var text = new ByteBuffer();
        for (int depth = 1, quote = 0, next; (next = At(_position)) != End;)
        {
            _position++;
            if (depth > ParserOptions.MaxNesting)
            {
                throw Error("nested too deeply");
            }

            if (next == '\\' && At(_position) != End)
            {
                text.Append(_text[_position++]);
            }
            else if (quote == 0 ? next is '\'' or '"' : next == quote)
            {
                quote ^= next;
            }
            else if (quote == 0 && (depth += next == '[' ? 1 : next == ']' ? -1 : 0) == 0)
            {
                return text.Take();
            }
            else
            {
                text.Append((byte)next);
            }
        }

        throw Expected("']'");
    }

    private Constant ParseConstant()
    {
        int start = _position;
        while (Names.IsPart(At(_position)) || At(_position) is '#' or '@')
        {
            _position++;
        }

        ByteString text = _text[start.._position];
        if (text.Contains('#'))
        {
            Use(Extension.Radix);
        }

        return TryParseConstant(text, out long value) ? new Constant(value) : throw Error($"'{text}' is not a valid number");
    }

    private BinaryOperator PeekIncrement(out int next)
    {
        int first = Peek();
        int after = _position + 2;
        while (At(after) is ' ' or '\t' or '\n')
        {
            after++;
        }

        next = At(after);
        return At(_position + 1) != first ? BinaryOperator.None
            : first switch { '+' => BinaryOperator.Add, '-' => BinaryOperator.Subtract, _ => BinaryOperator.None };
    }

    private BinaryOperator PeekOperator(out int length, out bool assigns)
    {
        int first = Peek();
        (BinaryOperator kind, length) = (first, At(_position + 1)) switch
        {
            ('|', '|') => (BinaryOperator.LogicalOr, 2),
            ('&', '&') => (BinaryOperator.LogicalAnd, 2),
            ('=', '=') => (BinaryOperator.Equal, 2),
            ('!', '=') => (BinaryOperator.NotEqual, 2),
            ('<', '=') => (BinaryOperator.LessOrEqual, 2),
            ('>', '=') => (BinaryOperator.GreaterOrEqual, 2),
            ('<', '<') => (BinaryOperator.ShiftLeft, 2),
            ('>', '>') => (BinaryOperator.ShiftRight, 2),
            ('*', '*') => (BinaryOperator.Power, 2),
            ('<', _) => (BinaryOperator.Less, 1),
            ('>', _) => (BinaryOperator.Greater, 1),
            ('|', _) => (BinaryOperator.Or, 1),
            ('^', _) => (BinaryOperator.ExclusiveOr, 1),
            ('&', _) => (BinaryOperator.And, 1),
            ('+', _) => (BinaryOperator.Add, 1),
            ('-', _) => (BinaryOperator.Subtract, 1),
            ('*', _) => (BinaryOperator.Multiply, 1),
            ('/', _) => (BinaryOperator.Divide, 1),
            ('%', _) => (BinaryOperator.Remainder, 1),
            _ => (BinaryOperator.None, 0),
        };

        assigns = At(_position + length) == '='
            && kind is BinaryOperator.None or (>= BinaryOperator.Or and <= BinaryOperator.And) or >= BinaryOperator.ShiftLeft;
        length += assigns ? 1 : 0;
        return kind;
    }

    private int At(int position) => position < _text.Length ? _text[position] : End;

    private int Peek()
    {
        while (At(_position) is ' ' or '\t' or '\n')
        {
            _position++;
        }

        return At(_position);
    }

    private bool TrySkip(char expected)
    {
        bool found = Peek() == expected;
        _position += found ? 1 : 0;
        return found;
    }

    private void Enter()
    {
        if (++_depth > ParserOptions.MaxNesting || _stack.IsExhausted)
        {
            throw Error("nested too deeply");
        }
    }

    private void Use(Extension extension)
    {
        if (!(_extensions ??= []).Contains(extension))
        {
            _extensions.Add(extension);
        }
    }

    private ArithmeticSyntaxException Expected(string what) =>
        Error(Peek() == End ? $"expected {what} at the end" : $"expected {what} at {Lexing.ParseContext.Quote(_text[_position..])}");

    private ArithmeticSyntaxException Error(string problem) => new(problem, Extensions);
}
