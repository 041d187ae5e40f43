using Posh.Editor;
using Posh.Runtime;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>Colours a command by what the parser reports of it.</summary>
internal sealed class Highlighter(ShellEnvironment shell)
{
    /// <summary>Whether each name is a command. Good until something runs.</summary>
    private readonly Dictionary<ByteString, bool> _known = [];

    public void Forget() => _known.Clear();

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
        if (PlainValue.Of(shell, line.WordAt(span.Range)) is not { } name)
        {
            return Style.Plain;
        }

        if (!_known.TryGetValue(name, out bool isKnown))
        {
            _known[name] = isKnown = CommandNames.Exists(shell, name);
        }

        return isKnown || functions.Contains(name) ? Style.Command : Style.UnknownCommand;
    }
}
