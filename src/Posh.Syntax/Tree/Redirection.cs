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

public sealed class Redirection(int offset, int? descriptor, RedirectionOperator kind, Word target)
{
    private static readonly string[] Spellings = ["<", "<&", "<>", "<<", ">", ">|", ">>", ">&"];

    public int Offset { get; } = offset;

    public int Descriptor { get; } = descriptor ?? DefaultDescriptor(kind);

    public RedirectionOperator Operator { get; } = kind;

    public string Spelling => Spellings[(int)Operator];

    /// <summary>The word after the operator. For a here-document it is the body, once the lexer has reached that.</summary>
    public Word Target { get; internal set; } = target;

    public static int DefaultDescriptor(RedirectionOperator kind) => kind < RedirectionOperator.Output ? 0 : 1;
}
