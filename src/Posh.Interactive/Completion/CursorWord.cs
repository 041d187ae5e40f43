using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>
/// The word that ends at the cursor, and its place in its command. The parser is given the text with a letter added, so
/// that there is always a word, and with its quotation closed.
/// </summary>
internal sealed class CursorWord
{
    private readonly ShellEnvironment _shell;
    private readonly WordExpander _expander;
    private readonly ParsedLine _line;
    private readonly SyntaxSpan _span;

    public CursorWord(ShellEnvironment shell, WordExpander expander, ByteString text)
    {
        // A backslash that quotes nothing yet is written again if it is needed.
        (_shell, _expander, Text) = (shell, expander, Escapes.EndsInEscape(text) ? text[..^1] : text);
        int end = Text.Length, name = end;
        while (name > 0 && Names.IsPart(Text[name - 1]))
        {
            name--;
        }

        IsBraced = Text.Span[..name].EndsWith("${"u8) || Text.Span[..name].EndsWith("${#"u8);
        _line = new ParsedLine(Text + (IsBraced ? "_}" : "_"), shell.Parsing);
        for (int tries = 0; tries < 2 && _line.Spans is [.., { Kind: SpanKind.OpenQuote } open]; tries++)
        {
            char opener = (char)_line.Text[open.Start];
            Quote quote = opener switch { '\'' => Quote.Single, '"' => Quote.Double, '$' => Quote.DollarSingle, _ => Quote.None };
            Quote = Quote == Quote.None ? quote : Quote;
            _line = new ParsedLine(_line.Text + (opener == '`' ? "`" : quote.Closer()), shell.Parsing);
        }

        bool isExpansion = _line.Spans.Exists(span => span.Kind == SpanKind.Expansion && span.Start < name && span.End > end);
        VariableStart = isExpansion && (IsBraced || Text[name - 1] == '$') ? name : null;

        // After a syntax error the parser says nothing, and blanks are all there is to go by.
        _span = _line.Spans.FirstOrDefault(
            span => span.Start <= end && span.End > end
                && (span.IsWord || span.Kind is SpanKind.Comment or SpanKind.HereDocument),
            new SyntaxSpan(SpanKind.RedirectionTarget, Text.Span.LastIndexOfAny(" \t\n"u8) + 1, _line.Text.Length));
    }

    /// <summary>All the text before the cursor.</summary>
    public ByteString Text { get; }

    public SpanKind Kind => _span.Kind;

    /// <summary>The word as it was typed.</summary>
    public ByteString Written => Text[_span.Start..];

    public Quote Quote { get; }

    /// <summary>Where the name begins, if the cursor is in <c>$name</c> or <c>${name</c>.</summary>
    public int? VariableStart { get; }

    public bool IsBraced { get; }

    /// <summary>What the word means so far. Null if only running something would tell.</summary>
    public ByteString? Value =>
        PlainValue.Of(_shell, _expander, _line.WordAt(_span.Range)) is [.. var value, _] ? value : default(ByteString?);

    /// <summary>The command's name and its arguments before this word. Those that have no plain value are as written.</summary>
    public List<ByteString> WordsBefore()
    {
        List<ByteString> words = [];
        int start = _span.Start;
        foreach (SyntaxSpan span in Enumerable.Reverse(_line.Spans))
        {
            if (span.End > start || span.Kind == SpanKind.RedirectionTarget || IsRedirection(span))
            {
                start = span.End > start ? start : span.Start;
                continue;
            }

            if (span.Kind is not (SpanKind.Argument or SpanKind.CommandName))
            {
                break;
            }

            start = span.Start;
            words.Insert(0, PlainValue.Of(_shell, _expander, _line.WordAt(span.Range)) ?? _line.Text[span.Range]);
            if (span.Kind == SpanKind.CommandName)
            {
                return words;
            }
        }

        return [];
    }

    private bool IsRedirection(SyntaxSpan span) =>
        span.Kind == SpanKind.Operator && (char)_line.Text[span.Start] is '<' or '>' or (>= '0' and <= '9');
}
