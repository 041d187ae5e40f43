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

/// <param name="FallsThrough">The item ends in <c>;&amp;</c>.</param>
public sealed record CaseItem(Word[] Patterns, Command Body, bool FallsThrough);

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
