using Posh.Text;

namespace Posh.Syntax.Tree;

/// <summary>
/// Anything that runs and has an exit status. A list or pipeline of one command is just that command.
/// The offsets of the words in a command refer to that command's source.
/// </summary>
public abstract class Command(SourcePosition position)
{
    // Kept apart, as the struct would bring its padding.
    private readonly SourceText _source = position.Source;
    private readonly int _offset = position.Offset;

    public SourcePosition Position => new(_source, _offset);

    /// <summary>The offset after its last token. It is known for what can be a job, and otherwise 0.</summary>
    public int End { get; internal set; }

    /// <summary>The number by which whoever measures the run knows this command, or 0.</summary>
    public int Mark { get; set; }
}

/// <summary><c>a; b</c>. It is empty for a blank line or an empty case item.</summary>
public sealed class SequentialList(SourcePosition position, Command[] commands) : Command(position)
{
    public Command[] Commands { get; } = commands;
}

/// <summary><c>a &amp;</c>, or the co-process <c>a |&amp;</c>.</summary>
public sealed class AsynchronousList(Command body, bool isCoprocess) : Command(body.Position)
{
    public Command Body { get; } = body;

    public bool IsCoprocess { get; } = isCoprocess;
}

/// <summary>A pipeline of an AND-OR list, and whether <c>&amp;&amp;</c> or <c>||</c> comes before it.</summary>
public readonly record struct AndOrItem(bool IsAnd, Command Pipeline);

/// <summary><c>a &amp;&amp; b || c</c>. It is flat, so that a long list is not a deep one.</summary>
public sealed class AndOrList(Command first, AndOrItem[] rest) : Command(first.Position)
{
    public Command First { get; } = first;

    public AndOrItem[] Rest { get; } = rest;
}

/// <summary><c>a | b</c>. In <c>a |&amp; b</c>, the parser gives <c>a</c> a last redirection, <c>2&gt;&amp;1</c>.</summary>
public sealed class Pipeline(Command[] commands) : Command(commands[0].Position)
{
    public Command[] Commands { get; } = commands;
}

/// <summary><c>! a</c>.</summary>
public sealed class Negation(SourcePosition position, Command pipeline) : Command(position)
{
    public Command Pipeline { get; } = pipeline;
}

/// <summary><c>time [-p] a</c>.</summary>
public sealed class TimedPipeline(SourcePosition position, Command? pipeline, bool isPortableFormat) : Command(position)
{
    public Command? Pipeline { get; } = pipeline;

    public bool IsPortableFormat { get; } = isPortableFormat;
}

/// <summary>Text to parse as it runs. It is the body of a command substitution whose aliases are not yet defined.</summary>
public sealed class UnparsedProgram(SourcePosition position, ByteString text, BoundAliases aliases) : Command(position)
{
    public ByteString Text { get; } = text;

    public BoundAliases Aliases { get; } = aliases;
}
