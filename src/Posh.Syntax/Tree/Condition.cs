using Posh.Text;

namespace Posh.Syntax.Tree;

/// <summary><c>[[ condition ]]</c>.</summary>
public sealed class ConditionalCommand(SourcePosition position, Condition condition) : Command(position)
{
    public Condition Condition { get; } = condition;
}

public abstract record Condition;

/// <summary><c>-f file</c>. A word alone is <c>-n word</c>.</summary>
public sealed record UnaryCondition(char Operator, Word Operand) : Condition;

public sealed record BinaryCondition(Word Left, Comparison Operator, Word Right) : Condition;

public sealed record NegatedCondition(Condition Operand) : Condition;

/// <summary>Two or more conditions, all joined by <c>&amp;&amp;</c> or all by <c>||</c>.</summary>
public sealed record JoinedCondition(bool IsAnd, Condition[] Operands) : Condition;

/// <summary>The binary primaries of <c>test</c> and <c>[[ ]]</c>.</summary>
public enum Comparison
{
    None,
    Same,
    Different,
    SortsBefore,
    SortsAfter,
    SameFile,
    Newer,
    Older,

    /// <summary><c>=~</c>, which only <c>[[ ]]</c> has.</summary>
    MatchesRegex,

    // The rest compare integers.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

public static class Primaries
{
    private static readonly string[] Spellings =
        ["", "=", "!=", "<", ">", "-ef", "-nt", "-ot", "=~", "-eq", "-ne", "-lt", "-le", "-gt", "-ge"];

    public static string Spelling(this Comparison comparison) => Spellings[(int)comparison];

    public static bool IsUnary(ByteString text) => text.Span is [(byte)'-', var letter] && "abcdefGghkLNnOoprSstuvwxz"u8.Contains(letter);

    /// <summary>Whether it is a unary primary that neither POSIX nor posh has.</summary>
    public static bool IsFromBash(ByteString text) => text.Span is [(byte)'-', (byte)'a' or (byte)'N' or (byte)'o' or (byte)'v'];

    public static Comparison FindBinary(ByteString text) => text.Span switch
    {
        [(byte)'-', var first, var second] => ((char)first, (char)second) switch
        {
            ('e', 'q') => Comparison.Equal,
            ('n', 'e') => Comparison.NotEqual,
            ('l', 't') => Comparison.Less,
            ('l', 'e') => Comparison.LessOrEqual,
            ('g', 't') => Comparison.Greater,
            ('g', 'e') => Comparison.GreaterOrEqual,
            ('e', 'f') => Comparison.SameFile,
            ('n', 't') => Comparison.Newer,
            ('o', 't') => Comparison.Older,
            _ => Comparison.None,
        },
        [(byte)'='] or [(byte)'=', (byte)'='] => Comparison.Same,
        [(byte)'!', (byte)'='] => Comparison.Different,
        [(byte)'<'] => Comparison.SortsBefore,
        [(byte)'>'] => Comparison.SortsAfter,
        _ => Comparison.None,
    };
}
