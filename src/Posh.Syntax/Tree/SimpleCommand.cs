using Posh.Text;

namespace Posh.Syntax.Tree;

public sealed class SimpleCommand(SourcePosition position, Assignment[] assignments, Word[] words, Redirection[] redirections)
    : Command(position)
{
    private Memo _memo;

    public Assignment[] Assignments { get; } = assignments;

    public Word[] Words { get; } = words;

    public Redirection[] Redirections { get; } = redirections;

    /// <summary>What the command name meant.</summary>
    public ref Memo Memo => ref _memo;
}

/// <summary><c>name=value</c> or <c>name[subscript]=value</c>. The value may be one <see cref="ArrayLiteral"/>.</summary>
public sealed class Assignment(int offset, VariableName name, ArithmeticExpansion? subscript, Word value)
{
    public int Offset { get; } = offset;

    public VariableName Name { get; } = name;

    public ArithmeticExpansion? Subscript { get; } = subscript;

    public Word Value { get; } = value;

    public ArrayLiteral? Array { get; } = value is { IsConstant: false, Parts: [ArrayLiteral literal] } ? literal : null;

    /// <summary>The operator is <c>+=</c>.</summary>
    public bool Appends { get; init; }
}

/// <summary>One mention of a variable.</summary>
public sealed class VariableName(ByteString text)
{
    private Memo _memo;

    public ByteString Text { get; } = text;

    /// <summary>The variable.</summary>
    public ref Memo Memo => ref _memo;
}
