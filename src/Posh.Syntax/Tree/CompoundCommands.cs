namespace Posh.Syntax.Tree;

/// <summary><c>{ body; }</c>.</summary>
public sealed class BraceGroup(SourcePosition position, Command body) : Command(position)
{
    public Command Body { get; } = body;
}

/// <summary><c>( body )</c>.</summary>
public sealed class Subshell(SourcePosition position, Command body) : Command(position)
{
    public Command Body { get; } = body;
}

/// <summary><c>for</c> or <c>select</c>. With no <c>in</c>, <see cref="Words"/> is null.</summary>
public sealed class ForLoop(SourcePosition position, bool isSelect, VariableName name, Word[]? words, Command body) : Command(position)
{
    public bool IsSelect { get; } = isSelect;

    public VariableName Name { get; } = name;

    public Word[]? Words { get; } = words;

    public Command Body { get; } = body;
}

/// <summary><c>((expression))</c>.</summary>
public sealed class ArithmeticCommand(SourcePosition position, ArithmeticExpansion expression) : Command(position)
{
    public ArithmeticExpansion Expression { get; } = expression;
}

/// <summary><c>for ((start; condition; step))</c>. An expression that is left out is null.</summary>
public sealed class ArithmeticForLoop(
    SourcePosition position, ArithmeticExpansion? start, ArithmeticExpansion? condition, ArithmeticExpansion? step, Command body)
    : Command(position)
{
    public ArithmeticExpansion? Start { get; } = start;

    public ArithmeticExpansion? Condition { get; } = condition;

    public ArithmeticExpansion? Step { get; } = step;

    public Command Body { get; } = body;
}

/// <summary><c>while</c> or <c>until</c>.</summary>
public sealed class WhileLoop(SourcePosition position, bool isUntil, Command condition, Command body) : Command(position)
{
    public bool IsUntil { get; } = isUntil;

    public Command Condition { get; } = condition;

    public Command Body { get; } = body;
}

public readonly record struct IfBranch(Command Condition, Command Body);

/// <summary>The <c>if</c> and each <c>elif</c> are branches of one list.</summary>
public sealed class IfClause(SourcePosition position, IfBranch[] branches, Command? otherwise) : Command(position)
{
    public IfBranch[] Branches { get; } = branches;

    public Command? Else { get; } = otherwise;
}

/// <summary>What follows the body of a case item.</summary>
public enum CaseTerminator : byte
{
    /// <summary><c>;;</c> or nothing: the end of the command.</summary>
    Break,

    /// <summary><c>;&amp;</c>: the next body.</summary>
    FallThrough,

    /// <summary><c>;;&amp;</c>: the next item that matches.</summary>
    Continue,
}

public sealed record CaseItem(Word[] Patterns, Command Body, CaseTerminator Terminator);

public sealed class CaseClause(SourcePosition position, Word subject, CaseItem[] items) : Command(position)
{
    public Word Subject { get; } = subject;

    public CaseItem[] Items { get; } = items;
}

/// <summary>A compound command followed by redirections.</summary>
public sealed class RedirectedCommand(Command body, Redirection[] redirections) : Command(body.Position)
{
    public Command Body { get; } = body;

    public Redirection[] Redirections { get; } = redirections;
}
