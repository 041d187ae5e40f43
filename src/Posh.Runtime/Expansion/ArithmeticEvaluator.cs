using System.Runtime.CompilerServices;
using Posh.State;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Arithmetic;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>Arithmetic expansion (POSIX 2.6.4), in 64 bits that wrap around.</summary>
public sealed class ArithmeticEvaluator(ShellEnvironment shell, WordExpander words) : IIntegerEvaluator
{
    public const int MaxDepth = 1000;

    private readonly VariableTable _variables = shell.Variables;

    // Of the expression being evaluated. Evaluation runs no commands, so it is never re-entered.
    private long[] _placeholders = [];
    private int? _offset;

    /// <summary>How many variables' values are being evaluated, one inside another.</summary>
    private int _depth;
    private ShellException? _lastError;

    public long Evaluate(ArithmeticExpansion expansion)
    {
        ArithmeticTemplate template = expansion.Memo.Recall<ArithmeticTemplate>()
            ?? expansion.Memo.Keep(ArithmeticTemplate.Compile(expansion.Expression, shell.Parsing.Stack));
        if (template.Parsed is { } parsed && shell.TakesShortcuts && TryFillPlaceholders(template))
        {
            return Evaluate(parsed, expansion.Offset);
        }

        shell.CheckStack();
        Word word = expansion.Expression;
        return Evaluate(template.CouldMerge ? ArithmeticText.Expand(word, words) : words.ExpandToText(word), expansion.Offset);
    }

    /// <summary>For <c>(( ))</c> and <c>for (( ))</c>: null after a faulty expression, which ends no script.</summary>
    public long? TryEvaluate(ArithmeticExpansion expansion)
    {
        try
        {
            return Evaluate(expansion);
        }
        catch (ShellException error) when (error == _lastError)
        {
            return null;
        }
    }

    /// <summary>Like <see cref="Evaluate(ByteString, int?)"/>, for text that is most often just a number.</summary>
    public long EvaluateNumber(ByteString text) => Numbers.TryParseCanonical(text, out long number) ? number : Evaluate(text);

    /// <summary>Evaluates text that is already expanded.</summary>
    /// <param name="offset">Where errors point, if not at the current command.</param>
    public long Evaluate(ByteString text, int? offset = null)
    {
        ParsedExpression parsed;
        try
        {
            parsed = ArithmeticParser.Parse(text, shell.Parsing.Stack);
        }
        catch (ArithmeticSyntaxException error)
        {
            _offset = offset;
            throw Error(error.Message);
        }

        return Evaluate(parsed, offset);
    }

    long IIntegerEvaluator.Evaluate(ByteString expression) => EvaluateNumber(expression);

    private bool TryFillPlaceholders(ArithmeticTemplate template)
    {
        ParameterExpansion[] parameters = template.Parameters;
        if (_placeholders.Length < parameters.Length)
        {
            _placeholders = new long[parameters.Length];
        }

        for (int i = 0; i < parameters.Length; i++)
        {
            if (!words.Parameters.TryGetNumber(parameters[i], out _placeholders[i]))
            {
                return false;
            }
        }

        return true;
    }

    private long Evaluate(ParsedExpression parsed, int? offset)
    {
        _offset = offset;
        return shell.IsStrict && parsed.Extensions is [var extension, ..] ? throw Error(extension.Hint) : ValueOf(parsed.Root);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ValueOf(Expression expression) => expression switch
    {
        Constant constant => constant.Value,
        VariableReference { Subscript: null } reference when _variables.Resolve(reference.Name).TryGetNumber(out long number) => number,
        _ => ValueOfCompound(expression),
    };

    private long ValueOfCompound(Expression expression)
    {
        shell.CheckStack();
        return expression switch
        {
            OperationChain chain => ValueOfChain(chain),
            Placeholder placeholder => _placeholders[placeholder.Index],
            AssignmentExpression assignment => Assign(assignment),
            VariableReference reference => Read(reference, IndexOf(reference)),
            ConditionalExpression choice => ValueOf(ValueOf(choice.Condition) != 0 ? choice.WhenTrue : choice.WhenFalse),
            _ => ValueOfUnary((UnaryExpression)expression),
        };
    }

    private long ValueOfUnary(UnaryExpression unary)
    {
        long operand = ValueOf(unary.Operand);
        return unary.Operator switch { '-' => -operand, '~' => ~operand, '!' => Truth(operand == 0), _ => operand };
    }

    private long ValueOfChain(OperationChain chain)
    {
        long result = ValueOf(chain.First);
        foreach ((BinaryOperator kind, Expression operand) in chain.Rest)
        {
            bool isDecided = kind == BinaryOperator.LogicalAnd ? result == 0 : kind == BinaryOperator.LogicalOr && result != 0;
            result = isDecided ? Truth(result != 0) : Apply(kind, result, ValueOf(operand));
        }

        return result;
    }

    private long Assign(AssignmentExpression assignment)
    {
        Subscript index = IndexOf(assignment.Target);
        long operand = ValueOf(assignment.Value);
        long before = assignment.Operator == BinaryOperator.None ? 0 : Read(assignment.Target, index);
        long after = Apply(assignment.Operator, before, operand);
        Variable variable = _variables.Resolve(assignment.Target.Name);
        if (assignment.Target.Subscript is null)
        {
            _variables.Set(variable, after);
        }
        else
        {
            _variables.MakeArray(variable);
            _variables.SetElement(variable, words.Elements.Check(variable.Name, index), words.Print(after));
        }

        return assignment.YieldsOldValue ? before : after;
    }

    private Subscript IndexOf(VariableReference reference) =>
        reference.Subscript is not { } subscript ? default
        : _variables.Resolve(reference.Name).IsAssociative ? new Subscript(0, KeyOf(subscript))
        : ValueOf(Parse(subscript)) is var index && index >= 0 ? index
        : words.Elements.FromEnd(_variables.Resolve(reference.Name), index);

    private ByteString KeyOf(SubscriptText subscript)
    {
        (ByteString key, int next) = (subscript.Text, subscript.FirstPlaceholder);
        while (key.Span.IndexOf(ArithmeticParser.PlaceholderMark) is >= 0 and int mark)
        {
            key = ByteString.Concat(key[..mark], words.Print(_placeholders[next++]), key[(mark + 1)..]);
        }

        return key;
    }

    private Expression Parse(SubscriptText subscript)
    {
        try
        {
            return subscript.GetExpression(shell.Parsing.Stack);
        }
        catch (ArithmeticSyntaxException error)
        {
            throw Error(error.Message);
        }
    }

    private long Read(VariableReference reference, in Subscript index)
    {
        Variable variable = _variables.Resolve(reference.Name);
        if (reference.Subscript is null && variable.TryGetNumber(out long number))
        {
            return number;
        }

        if (words.Elements.Read(variable, index) is not { } value)
        {
            return shell.Is(ShellOptions.NoUnset) && reference.Subscript is null
                ? throw shell.Diagnostics.Error(_offset, $"arithmetic: {Hints.NotSet(shell, variable.Name)}")
                : 0;
        }

        return Numbers.TryParseCanonical(value, out number) ? number : Interpret(variable.Name, value);
    }

    /// <summary>A value is a constant, or with bashisms an expression. It is never expanded, so it cannot run a command.</summary>
    private long Interpret(ByteString name, ByteString value)
    {
        ReadOnlySpan<byte> text = value.Span.Trim(" \t\n"u8);
        if (shell.IsStrict && text.Contains((byte)'#'))
        {
            throw Error($"{name} is '{value}': {Extension.Radix.Hint}");
        }

        if (ArithmeticParser.TryParseConstant(Numbers.WithoutSign(text, out bool negative), out long number) || text.IsEmpty)
        {
            return negative ? -number : number;
        }

        if (shell.Level != Level.Bashisms)
        {
            bool isExpression = ArithmeticParser.IsValid(value, shell.Parsing.Stack);
            throw Error(Hints.With($"{name} is '{value}', which is not a number", isExpression ? Extension.ExpressionVariable.Hint : null));
        }

        shell.Subshells.Forker!.CountStep();
        try
        {
            return ++_depth <= MaxDepth
                ? Evaluate(value, _offset)
                : throw Error($"{name}: variables lead to one another more than {MaxDepth} deep");
        }
        finally
        {
            _depth--;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Apply(BinaryOperator kind, long left, long right) => kind switch
    {
        BinaryOperator.Add => left + right,
        BinaryOperator.Subtract => left - right,
        BinaryOperator.Multiply => left * right,
        BinaryOperator.Divide or BinaryOperator.Remainder when right == 0 => throw Error("division by zero"),

        // The processor traps on the one quotient that overflows.
        BinaryOperator.Divide => right == -1 ? -left : left / right,
        BinaryOperator.Remainder => right == -1 ? 0 : left % right,
        BinaryOperator.Power => Power(left, right),
        BinaryOperator.ShiftLeft => left << (int)right,
        BinaryOperator.ShiftRight => left >> (int)right,
        BinaryOperator.Less => Truth(left < right),
        BinaryOperator.LessOrEqual => Truth(left <= right),
        BinaryOperator.Greater => Truth(left > right),
        BinaryOperator.GreaterOrEqual => Truth(left >= right),
        BinaryOperator.Equal => Truth(left == right),
        BinaryOperator.NotEqual => Truth(left != right),
        BinaryOperator.And => left & right,
        BinaryOperator.ExclusiveOr => left ^ right,
        BinaryOperator.Or => left | right,
        BinaryOperator.LogicalAnd or BinaryOperator.LogicalOr => Truth(right != 0),
        _ => right,
    };

    private long Power(long factor, long exponent)
    {
        long result = exponent >= 0 ? 1 : throw Error("an exponent cannot be negative");
        for (; exponent > 0; exponent >>= 1, factor *= factor)
        {
            result *= (exponent & 1) == 1 ? factor : 1;
        }

        return result;
    }

    private static long Truth(bool condition) => condition ? 1 : 0;

    private ShellException Error(string problem) => _lastError = shell.Diagnostics.Error(_offset, $"arithmetic: {problem}");
}
