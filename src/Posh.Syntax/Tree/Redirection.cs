namespace Posh.Syntax.Tree;

public enum RedirectionOperator : byte
{
    Input,
    DuplicateInput,
    ReadWrite,
    HereDocument,
    Output,
    Clobber,
    Append,
    DuplicateOutput,
}

/// <summary>The parser reads <c>&amp;&gt;file</c> as the two redirections that it stands for.</summary>
public sealed class Redirection(int offset, int? descriptor, RedirectionOperator kind, Word target)
{
    private static readonly string[] Spellings = ["<", "<&", "<>", "<<", ">", ">|", ">>", ">&"];

    public int Offset { get; } = offset;

    public int Descriptor { get; } = descriptor ?? DefaultDescriptor(kind);

    public RedirectionOperator Operator { get; } = kind;

    /// <summary>The name in <c>{name}&gt;file</c>. It holds the descriptor, and <see cref="Descriptor"/> means nothing.</summary>
    public VariableName? Variable { get; init; }

    /// <summary><c>&lt;&lt;&lt;word</c>: a here-document whose body is the parts of the word, and then a newline.</summary>
    public bool IsHereString { get; init; }

    public string Spelling => IsHereString ? "<<<" : Spellings[(int)Operator];

    /// <summary>The word after the operator. For a here-document it is the body, once the lexer has reached that.</summary>
    public Word Target { get; internal set; } = target;

    public static int DefaultDescriptor(RedirectionOperator kind) => kind < RedirectionOperator.Output ? 0 : 1;
}
