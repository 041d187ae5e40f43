using Posh.Text;

namespace Posh.Syntax.Tree;

public sealed class SimpleCommand(SourcePosition position, Assignment[] assignments, Word[] words, Redirection[] redirections)
    : Command(position)
{
    public Assignment[] Assignments { get; } = assignments;

    public Word[] Words { get; } = words;

    public Redirection[] Redirections { get; } = redirections;

    /// <summary>For the evaluator: what the command name meant, valid while <see cref="TargetVersion"/> is current.</summary>
    public object? Target { get; set; }

    public int TargetVersion { get; set; }
}

/// <summary><c>name=value</c> or <c>name[subscript]=value</c>.</summary>
public sealed class Assignment(int offset, VariableName name, ArithmeticExpansion? subscript, Word value)
{
    public int Offset { get; } = offset;

    public VariableName Name { get; } = name;

    public ArithmeticExpansion? Subscript { get; } = subscript;

    public Word Value { get; } = value;
}

/// <summary>One mention of a variable.</summary>
public sealed class VariableName(ByteString text)
{
    public ByteString Text { get; } = text;

    /// <summary>For the evaluator: the variable, so that the name is looked up once.</summary>
    public object? Binding { get; set; }
}
