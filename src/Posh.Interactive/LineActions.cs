using Posh.Runtime;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>What keys ask the shell to do to the text that is being edited.</summary>
internal sealed class LineActions(Interpreter interpreter)
{
    private readonly ShellEnvironment _shell = interpreter.Shell;

    /// <summary>Runs the command of <c>bind -x</c>. READLINE_POINT counts characters, as <c>${#name}</c> does.</summary>
    public (ByteString Text, int Cursor) Run(ByteString command, ByteString text, int cursor)
    {
        VariableTable variables = _shell.Variables;
        (Variable line, Variable point) = (variables["READLINE_LINE"], variables["READLINE_POINT"]);
        variables.Set(line, text);
        variables.Export(line);
        variables.Set(point, variables.Locales.Characters.CountCharacters(text[..cursor]));
        variables.Export(point);
        try
        {
            if (interpreter.Scripts.RunText(new SourceText("bind -x", command.Span.ToArray()), Place.Inner) is { Jump: Jump.Exit } flow)
            {
                interpreter.Traps.Exit(flow.Status);
            }

            text = variables.Get("READLINE_LINE") ?? text;
            return (text, OffsetOf(text, variables.Get("READLINE_POINT") ?? default));
        }
        finally
        {
            variables.Unset(variables["READLINE_LINE"]);
            variables.Unset(variables["READLINE_POINT"]);
        }
    }

    /// <summary>Replaces aliases, and gives each word all its expansions but that of pathnames.</summary>
    public ByteString ExpandWords(ByteString text)
    {
        var line = new ParsedLine(text, _shell.Parsing);
        var expanded = new ByteBuffer();
        int done = 0;
        foreach (SyntaxSpan span in line.Words)
        {
            expanded.Append(text[done..span.Start]);
            expanded.Append(span.Kind == SpanKind.CommandName && _shell.Aliases.TryGetValue(text[span.Range], out ByteString alias) ? alias
                : line.WordAt(span.Range) is { } word
                    ? ByteString.Join(" "u8, [.. PlainValue.Fields(_shell, interpreter.Expander, word, matchesPathnames: false)])
                : text[span.Range]);
            done = span.End;
        }

        return expanded.Take() + text[done..];
    }

    /// <summary>The end of the text, if the point is no number or lies beyond it.</summary>
    private int OffsetOf(ByteString text, ByteString point)
    {
        ReadOnlySpan<byte> digits = Numbers.WithoutRadixPrefix(Numbers.WithoutSign(point, out bool negative), out int radix);
        if (negative || point.IsEmpty || !Numbers.TryParseDigits(digits, radix, out ulong count))
        {
            return negative || point.Is('0') ? 0 : text.Length;
        }

        int offset = 0;
        for (; count > 0 && offset < text.Length; count--)
        {
            _shell.Variables.Locales.Characters.Decode(text[offset..], out int length);
            offset += length;
        }

        return offset;
    }
}
