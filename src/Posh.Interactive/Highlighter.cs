using Posh.Editor;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>Colours a command by what the parser reports of it.</summary>
internal sealed class Highlighter(ShellEnvironment shell, WordExpander expander, CommandNames commands)
{
    /// <summary>The style of each command name, as it is written. Good until something runs.</summary>
    private readonly Dictionary<ByteString, Style> _names = [];

    public void Forget() => _names.Clear();

    public void Highlight(ByteString text, Span<Style> styles)
    {
        var line = new ParsedLine(text, shell.Parsing);
        HashSet<ByteString> functions =
            [.. line.Spans.Where(span => span.Kind == SpanKind.FunctionName).Select(span => text[span.Range])];

        // Outer spans first, so that what lies inside them shows. Only a here-document is reported before its parts.
        foreach (SyntaxSpan span in line.Spans.Where(span => span.Kind == SpanKind.HereDocument))
        {
            styles[span.Range].Fill(Style.Quoted);
        }

        foreach (SyntaxSpan span in Enumerable.Reverse(line.Spans).Where(span => span.Kind != SpanKind.HereDocument))
        {
            styles[span.Range].Fill(span.Kind == SpanKind.CommandName ? StyleOfName(line, span, functions) : StyleOf(span.Kind));
        }

        if (line.Result.Error is { IsIncomplete: false, Position.Offset: var start } && start < text.Length)
        {
            styles[start..][..(text.Span[start..].IndexOfAny(" \t\n"u8) is >= 0 and int length ? length : ^0)].Fill(Style.Error);
        }
    }

    private static Style StyleOf(SpanKind kind) => kind switch
    {
        SpanKind.ReservedWord => Style.ReservedWord,
        SpanKind.Operator => Style.Operator,
        SpanKind.FunctionName => Style.Command,
        SpanKind.Comment => Style.Comment,
        SpanKind.Quoted => Style.Quoted,
        SpanKind.Expansion => Style.Expansion,
        SpanKind.OpenQuote => Style.Error,
        _ => Style.Plain,
    };

    private Style StyleOfName(ParsedLine line, SyntaxSpan span, HashSet<ByteString> functions)
    {
        ByteString written = line.Text[span.Range];
        if (!_names.TryGetValue(written, out Style style))
        {
            _names[written.Compact()] = style = PlainValue.Of(shell, expander, line.WordAt(span.Range)) is not { } name ? Style.Plain
                : commands.Exists(name) ? Style.Command
                : Style.UnknownCommand;
        }

        return functions.Contains(written) ? Style.Command : style;
    }
}
