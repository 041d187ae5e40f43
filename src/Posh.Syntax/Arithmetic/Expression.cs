using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Arithmetic;

/// <summary>The binary operators, in order of increasing precedence.</summary>
public enum BinaryOperator : byte
{
    None,
    Comma,
    LogicalOr,
    LogicalAnd,
    Or,
    ExclusiveOr,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// <summary>A node of an arithmetic expression (POSIX 2.6.4).</summary>
public abstract record Expression;

public sealed record Constant(long Value) : Expression;

/// <summary>The place of an expansion, such as <c>$x</c>, whose result turns out to be a number.</summary>
public sealed record Placeholder(int Index) : Expression;

public sealed record VariableReference(VariableName Name, SubscriptText? Subscript) : Expression;

/// <summary>What stands in the brackets, without its quoting. Only the array can tell whether it is a key or an expression.</summary>
/// <param name="FirstPlaceholder">The number of the first placeholder in it.</param>
public sealed record SubscriptText(ByteString Text, int FirstPlaceholder)
{
    private Expression? _expression;

    /// <exception cref="ArithmeticSyntaxException">The text is not an expression.</exception>
    public Expression GetExpression(StackGuard stack) => _expression ??= ArithmeticParser.Parse(this, stack);
}

/// <param name="Operator">One of <c>+ - ! ~</c>.</param>
public sealed record UnaryExpression(char Operator, Expression Operand) : Expression;

public readonly record struct Operation(BinaryOperator Operator, Expression Operand);

/// <summary>Operations applied from left to right. It is flat, so that a long sum is not a deep one.</summary>
public sealed record OperationChain(Expression First, Operation[] Rest) : Expression;

public sealed record ConditionalExpression(Expression Condition, Expression WhenTrue, Expression WhenFalse) : Expression;

/// <summary><c>x = y</c>, <c>x += y</c> and <c>++x</c>; and <c>x++</c>, which <paramref name="YieldsOldValue"/>.</summary>
public sealed record AssignmentExpression(VariableReference Target, BinaryOperator Operator, Expression Value, bool YieldsOldValue = false)
    : Expression;

public sealed class ArithmeticSyntaxException(string message, IReadOnlyList<Extension> extensions) : Exception(message)
{
    /// <summary>Those that were used before the error.</summary>
    public IReadOnlyList<Extension> Extensions { get; } = extensions;
}
