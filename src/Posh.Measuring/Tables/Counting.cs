using Posh.Syntax.Tree;

namespace Posh.Measuring.Tables;

/// <summary>Which records a command has. Whoever counts and whoever reports both go by this.</summary>
internal static class Counting
{
    /// <summary>Null for a command that only holds others.</summary>
    public static RecordKind? KindOf(Command command) => command switch
    {
        SimpleCommand => RecordKind.Statement,
        SequentialList or DeferredList or AndOrList or BraceGroup or Negation or TimedPipeline => null,
        Pipeline or Subshell or RedirectedCommand or AsynchronousList => RecordKind.Wrapper,
        FunctionDefinition => RecordKind.Function,
        _ => RecordKind.Statement,
    };

    public static Key? BranchesOf(Command command, int file, long offset) => command switch
    {
        IfClause clause => new Key(RecordKind.Clause, file, 2 * clause.Branches.Length, offset),
        CaseClause clause => new Key(RecordKind.Clause, file, clause.Items.Length + 1, offset),
        AndOrList list => new Key(RecordKind.AndOrList, file, 2 * list.Rest.Length, offset),
        _ => null,
    };
}
