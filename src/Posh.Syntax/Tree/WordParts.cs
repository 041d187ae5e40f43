using Posh.Text;

namespace Posh.Syntax.Tree;

/// <summary>A piece of a word. Quoting is a property of each piece, so the pieces form a flat list.</summary>
public abstract class WordPart(int offset, bool isQuoted)
{
    public int Offset { get; } = offset;

    /// <summary>The text or result is safe from field splitting and pattern matching.</summary>
    public bool IsQuoted { get; } = isQuoted;
}

/// <summary>Text with its quotes already removed.</summary>
public sealed class Literal(int offset, ByteString text, bool isQuoted) : WordPart(offset, isQuoted)
{
    public ByteString Text { get; } = text;
}

/// <summary><c>~</c> or <c>~name</c>.</summary>
public sealed class TildePrefix(int offset, ByteString loginName) : WordPart(offset, isQuoted: true)
{
    public ByteString LoginName { get; } = loginName;
}

/// <summary><c>$(body)</c> or <c>`body`</c>.</summary>
public sealed class CommandSubstitution(int offset, bool isQuoted, Command body) : WordPart(offset, isQuoted)
{
    public Command Body { get; } = body;

    /// <summary>The redirection, if the whole body is <c>&lt;file</c>.</summary>
    public Redirection? File =>
        Body is SimpleCommand { Words: [], Assignments: [], Redirections: [{ Operator: RedirectionOperator.Input, Descriptor: 0 } only] }
            ? only
            : null;
}

/// <summary><c>$((expression))</c>, or a subscript or offset. It is text until its own expansions are done.</summary>
public sealed class ArithmeticExpansion(int offset, bool isQuoted, Word expression) : WordPart(offset, isQuoted)
{
    private Memo _memo;

    public Word Expression { get; } = expression;

    /// <summary>The parsed expression, where its form does not depend on the expansions.</summary>
    public ref Memo Memo => ref _memo;
}

/// <summary><c>&lt;(body)</c> or <c>&gt;(body)</c>, which gives the name of a file.</summary>
public sealed class ProcessSubstitution(int offset, bool isOutput, Command body) : WordPart(offset, isQuoted: true)
{
    /// <summary>It is <c>&gt;(body)</c>: what is written to the file is the body's input.</summary>
    public bool IsOutput { get; } = isOutput;

    public Command Body { get; } = body;
}

/// <summary><c>word</c>, <c>[subscript]=word</c> or <c>[subscript]+=word</c>.</summary>
public sealed record ArrayItem(ArithmeticExpansion? Subscript, bool Appends, Word Value);

/// <summary>The <c>(item...)</c> that ends an assignment, or an operand of a declaration utility.</summary>
public sealed class ArrayLiteral(int offset, ArrayItem[] items) : WordPart(offset, isQuoted: true)
{
    public ArrayItem[] Items { get; } = items;
}

/// <summary>A <c>${...}</c> that means nothing here. It is an error only if it is expanded: it may be meant for another shell.</summary>
public sealed class BadSubstitution(int offset, bool isQuoted, ByteString text, Extension? extension) : WordPart(offset, isQuoted)
{
    /// <summary>What stands between the braces, as written. Empty if an alias supplied only a part of it.</summary>
    public ByteString Text { get; } = text;

    public Extension? Extension { get; } = extension;
}
