using Posh.State;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Interactive;

internal readonly record struct SyntaxSpan(SpanKind Kind, int Start, int End)
{
    public Range Range => Start..End;

    public bool IsWord => Kind is SpanKind.CommandName or SpanKind.Argument or SpanKind.Assignment or SpanKind.RedirectionTarget;
}

/// <summary>What the parser makes of text that is being typed. Aliases are left as they are, and nothing is run.</summary>
internal sealed class ParsedLine : ISyntaxListener
{
    private readonly ParserOptions _options;

    public ParsedLine(ByteString text, ParserOptions shellOptions)
    {
        Text = text;
        _options = new ParserOptions { Level = shellOptions.Level, Stack = shellOptions.Stack, Listener = this };
        Result = Parser.ParseProgram(new SourceText(default, text.Span.ToArray()), _options);
    }

    public ByteString Text { get; }

    public ParseResult Result { get; }

    /// <summary>In the order in which they end, so the parts of a word come before the word.</summary>
    public List<SyntaxSpan> Spans { get; } = [];

    /// <summary>The words that are not inside another.</summary>
    public List<SyntaxSpan> Words
    {
        get
        {
            List<SyntaxSpan> words = [];
            foreach (SyntaxSpan span in Enumerable.Reverse(Spans).Where(span => span.IsWord))
            {
                if (words.Count == 0 || span.End <= words[^1].Start)
                {
                    words.Add(span);
                }
            }

            words.Reverse();
            return words;
        }
    }

    /// <summary>False if more lines must follow, as after <c>if</c> or an open quote.</summary>
    public static bool IsComplete(ByteString text, ShellEnvironment shell) =>
        !Parser.ParseProgram(new SourceText(default, [.. text.Span, (byte)'\n']), shell.Parsing).IsIncomplete;

    /// <summary>Some of the text, parsed as one word. Null if it is not one.</summary>
    public Word? WordAt(Range range) =>
        new ParsedLine(": " + Text[range], _options).Result is { Error: null, Program: SimpleCommand { Words: [_, var word] } }
            ? word
            : null;

    public void OnSpan(SpanKind kind, int start, int end)
    {
        if (start < end)
        {
            Spans.Add(new SyntaxSpan(kind, start, end));
        }
    }

    public void OnExtension(Extension extension, int offset)
    {
    }
}
