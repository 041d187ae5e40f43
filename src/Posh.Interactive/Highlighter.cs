using Posh.Editor;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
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
        HashSet<ByteString> functions = FunctionsIn(line);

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

    /// <summary>Whether the command would not be found. After its first pipeline, only names that have been missed count.</summary>
    public bool LacksCommand(ByteString text, HashSet<ByteString> missed)
    {
        var line = new ParsedLine(text, shell.Parsing);
        int end = line.Spans.Where(span => span.Kind == SpanKind.Operator && text[span.Range].ToString() is ";" or "&&" or "||" or "&")
            .Select(span => span.Start).Append(text.Contains('\n') ? text.IndexOf('\n') : text.Length).Min();
        HashSet<ByteString> functions = FunctionsIn(line);
        return line.Spans.Exists(span => span.Kind == SpanKind.CommandName && (span.Start < end || missed.Contains(text[span.Range]))
            && StyleOfName(line, span, functions) == Style.UnknownCommand);
    }

    private static HashSet<ByteString> FunctionsIn(ParsedLine line) =>
        [.. line.Spans.Where(span => span.Kind == SpanKind.FunctionName).Select(span => line.Text[span.Range])];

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
            // A reference to the history is not a name yet.
            _names[written.Compact()] = style = written is [(byte)'!' or (byte)'^', _, ..] && shell.Is(ShellOptions.HistExpand)
                ? Style.Expansion
                : PlainValue.Of(shell, expander, line.WordAt(span.Range)) is not { } name ? Style.Plain
                : commands.Exists(name) ? Style.Command
                : Style.UnknownCommand;
        }

        return functions.Contains(written) ? Style.Command : style;
    }
}
