using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>Supplies a script as the parser needs it, so that it never reads past the current command.</summary>
public interface IScriptInput
{
    /// <summary>One or more whole lines, without NULs, or null at the end.</summary>
    /// <param name="isContinuation">Whether a command is unfinished, which calls for PS2 rather than PS1.</param>
    byte[]? ReadLines(bool isContinuation);
}

public enum SpanKind
{
    ReservedWord,
    Operator,
    CommandName,
    Argument,
    Assignment,
    RedirectionTarget,
    FunctionName,
    Comment,
    HereDocument,

    // The kinds below lie inside a word, and are reported before it.
    Quoted,
    Expansion,

    /// <summary>A quotation that the input ended in.</summary>
    OpenQuote,
}

/// <summary>Sees what the tree leaves out, for highlighting, completion and the portability check.</summary>
public interface ISyntaxListener
{
    void OnSpan(SpanKind kind, int start, int end);

    /// <summary>The text uses an extension, whether or not that is on.</summary>
    void OnExtension(Extension extension, int offset);

    /// <summary>A simple or compound command is whole, but for its here-documents. Those inside it came first.</summary>
    void OnCommand(Command command, int end)
    {
    }

    void OnAndOrList(AndOrList list)
    {
    }

    /// <summary>A word inside a bad substitution, which has no place in the tree.</summary>
    void OnSkipped(Word word)
    {
    }
}

/// <summary>Read afresh for each command, because running one can change how the next is parsed.</summary>
public sealed class ParserOptions
{
    /// <summary>No construct nests deeper than this.</summary>
    public const int MaxNesting = 2000;

    public Dictionary<ByteString, ByteString>? Aliases { get; set; }

    /// <summary>The command that last defined each alias.</summary>
    public Dictionary<ByteString, Command?> AliasDefiners => field ??= [];

    public Level Level { get; set; } = Level.Default;

    public bool IsStrict => Level == Level.Strict;

    /// <summary>
    /// Checks a function's body or a branch, but builds its tree only when it is first asked for. Most of a long script
    /// never runs, and keeping a tree costs more than parsing it.
    /// </summary>
    public bool DefersBodies { get; set; }

    public StackGuard Stack { get; set; }

    public ISyntaxListener? Listener { get; set; }

    /// <summary>Told of a bashism that was read with the other meaning that it has at the default level.</summary>
    public Action<Extension, SourcePosition>? OnMisread { get; set; }
}
