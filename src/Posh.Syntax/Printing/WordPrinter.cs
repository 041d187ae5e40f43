using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Printing;

/// <summary>Writes words, putting back quotes that mean what the original ones did.</summary>
internal sealed class WordPrinter(ByteBuffer output, StackGuard stack)
{
    private static readonly string[] ModifierSpellings =
        ["", "", "-", "=", "?", "+", "#", "##", "%", "%%", "/", "//", "/#", "/%", "^", "^^", ",", ",,", "@", ":"];

    public void Write(Word word)
    {
        ReadOnlySpan<WordPart> parts = word.Parts;
        while (!parts.IsEmpty)
        {
            int quoted = 0;
            while (quoted < parts.Length
                && parts[quoted] is { IsQuoted: true } and not (TildePrefix or ProcessSubstitution or ArrayLiteral))
            {
                quoted++;
            }

            if (parts is [Literal { IsQuoted: false } text, CommandSubstitution { IsQuoted: false } next, ..] && text.Text.EndsWith('$'))
            {
                // After an ordinary dollar sign, $( would make $$.
                output.Append(text.Text);
                output.Append('`');
                WriteEscaped(Printer.Print(next.Body, stack), "\\`"u8);
                output.Append('`');
                parts = parts[1..];
            }
            else if (quoted == 0)
            {
                WritePart(parts, default);
            }
            else
            {
                WriteQuoted(parts[..quoted]);
            }

            parts = parts[Math.Max(quoted, 1)..];
        }
    }

    public void WriteHereDocument(Word body)
    {
        WriteParts(body.Parts, "\\$`"u8);
        if (output.Span is [.., not (byte)'\n'])
        {
            output.Append('\n');
        }
    }

    /// <summary>Writes what follows the name in an assignment.</summary>
    public void WriteAssigned(ArithmeticExpansion? subscript, bool appends, Word value)
    {
        WriteSubscript(subscript);
        output.Append(appends ? "+=" : "=");
        Write(value);
    }

    public void WriteLoopHead(ArithmeticForLoop loop)
    {
        Word?[] words = [loop.Start?.Expression, loop.Condition?.Expression, loop.Step?.Expression];
        Literal separator = new(0, ";", isQuoted: true);
        WordPart[] parts = [.. words[0]?.Parts ?? [], separator, .. words[1]?.Parts ?? [], separator, .. words[2]?.Parts ?? []];
        WriteEnclosed("((", Word.Create(0, parts), "))");
    }

    public void WriteEnclosed(string opener, Word expression, string closer)
    {
        string quote = NeedsQuotes(expression) ? "\"" : "";
        output.Append(opener + quote);
        WriteParts(expression.Parts, "\\$`\""u8);
        output.Append(quote + closer);
    }

    private void WriteSubscript(ArithmeticExpansion? subscript)
    {
        if (subscript is not null)
        {
            output.Append('[');
            Write(subscript.Expression);
            output.Append(']');
        }
    }

    private void WriteArray(ArrayLiteral array)
    {
        output.Append('(');
        foreach ((ArithmeticExpansion? subscript, bool appends, Word value) in array.Items)
        {
            if (subscript is null)
            {
                Write(value);
            }
            else
            {
                WriteAssigned(subscript, appends, value);
            }

            // On one line, an item such as [a could run on into a later b]=c.
            bool hasBracket = subscript is null && value.Parts is [Literal { IsQuoted: false } first, ..] && first.Text.StartsWith('[');
            output.Append(hasBracket ? "\n" : value == array.Items[^1].Value ? "" : " ");
        }

        output.Append(')');
    }

    private void WriteQuoted(ReadOnlySpan<WordPart> parts)
    {
        // After a dollar sign, a quote would start $'...' or $"...". A backslash does not, but cannot quote a newline.
        if (output.Span is [.., (byte)'$'] && parts is [Literal { Text: [not (byte)'\n', ..] text }, ..])
        {
            Utf8.Decode(text, out int length);
            output.Append("\\" + text[..length]);
            parts = length == text.Length ? parts[1..] : (WordPart[])[new Literal(0, text[length..], isQuoted: true), .. parts[1..]];
            if (parts.IsEmpty)
            {
                return;
            }
        }

        if (parts is [Literal only] && !only.Text.Contains('\'') && output.Span is not [.., (byte)'$'])
        {
            Quoting.SingleQuote(only.Text, output);
            return;
        }

        output.Append('"');
        WriteParts(parts, "\\$`\""u8);
        output.Append('"');
    }

    private void WriteParts(ReadOnlySpan<WordPart> parts, ReadOnlySpan<byte> escaped)
    {
        for (; !parts.IsEmpty; parts = parts[1..])
        {
            WritePart(parts, escaped);
        }
    }

    /// <summary>Writes the first part; the next one decides whether a parameter needs braces.</summary>
    private void WritePart(ReadOnlySpan<WordPart> parts, ReadOnlySpan<byte> escaped)
    {
        switch (parts[0])
        {
            case var _ when stack.IsExhausted:
                output.Append("...");
                break;
            case Literal { Text.IsEmpty: true } when escaped.Contains((byte)'"'):
                // Next to "$@", an empty string still makes a field.
                output.Append("\"\"\"\"");
                break;
            case Literal literal:
                WriteEscaped(literal.Text, escaped);
                break;
            case TildePrefix tilde:
                output.Append($"~{tilde.LoginName}");
                break;
            case CommandSubstitution substitution:
                int start = output.Length;
                output.Append("$( ");
                Printer.Print(substitution.Body, output, stack);
                output.Append(')');
                RemoveNeedlessSpace(start + 2);
                break;
            case ProcessSubstitution substitution:
                output.Append(substitution.IsOutput ? ">(" : "<(");
                Printer.Print(substitution.Body, output, stack);
                output.Append(')');
                break;
            case ArrayLiteral array:
                WriteArray(array);
                break;
            case ArithmeticExpansion arithmetic:
                WriteEnclosed("$((", arithmetic.Expression, "))");
                break;
            case BadSubstitution bad:
                output.Append($"${{{bad.Text}}}");
                break;
            case ParameterExpansion parameter:
                WriteParameter(parameter, parts is [_, Literal { Text.IsEmpty: false } next, ..] && Names.IsPart(next.Text[0]));
                break;
        }
    }

    private void WriteEscaped(ByteString text, ReadOnlySpan<byte> escaped)
    {
        foreach (byte item in text.Span)
        {
            output.Append(escaped.Contains(item) ? [(byte)'\\', item] : [item]);
        }
    }

    /// <summary>The space after <c>$(</c> is needed only before another parenthesis.</summary>
    private void RemoveNeedlessSpace(int index)
    {
        if (output.Span[index + 1] != '(')
        {
            output.Span[(index + 1)..].CopyTo(output.Span[index..]);
            output.Length--;
        }
    }

    private void WriteParameter(ParameterExpansion parameter, bool nameCharacterFollows)
    {
        ByteString name = parameter.Name.Text;
        bool isIndirect = parameter.Kind == ParameterKind.Indirect || parameter.Items != ListItems.Values;
        if (parameter is { Modifier: Modifier.None, Subscript: null, IsWholeArray: false } && !nameCharacterFollows && !isIndirect
            && (parameter.Kind == ParameterKind.Variable || name.Length == 1))
        {
            output.Append($"${name}");
            return;
        }

        output.Append(parameter.Modifier == Modifier.Length ? $"${{#{name}" : isIndirect ? $"${{!{name}" : $"${{{name}");
        WriteSubscript(parameter.Subscript);
        string sign = parameter.Kind == ParameterKind.At ? "@" : "*";
        output.Append(parameter.IsWholeArray ? $"[{sign}]" : parameter.Items == ListItems.Names ? sign : "");
        output.Append((parameter.HasColon ? ":" : "") + ModifierSpellings[(int)parameter.Modifier]);
        WriteOperand(parameter, parameter.Operand);
        output.Append(parameter.SecondOperand is null ? "" : parameter.Modifier == Modifier.Substring ? ":" : "/");
        WriteOperand(parameter, parameter.SecondOperand);
        output.Append('}');
    }

    private void WriteOperand(ParameterExpansion parameter, Word? operand)
    {
        if (parameter.Modifier == Modifier.Substring && operand?.Parts is [ArithmeticExpansion bound])
        {
            // After quotes, a sign cannot be taken for a modifier.
            ReadOnlySpan<WordPart> parts = bound.Expression.Parts;
            bool needsQuotes = operand == parameter.Operand && parts is [Literal first, ..] && first.Text.Span.IndexOfAny("-+=?"u8) == 0;
            output.Append(needsQuotes ? "\"\"" : "");
            WriteParts(parts, "\\$`\"}"u8);
        }
        else if (operand is not null && parameter.IsQuoted && parameter.Modifier < Modifier.RemoveSmallestPrefix)
        {
            WriteParts(operand.Parts, "\\$`\"}"u8);
        }
        else if (operand is not null)
        {
            Write(operand);
        }
    }

    /// <summary>Parentheses that do not pair up can only have been quoted, and a bare single quote could pair with a later one.</summary>
    private static bool NeedsQuotes(Word expression)
    {
        int nesting = 0;
        foreach (WordPart part in expression.Parts)
        {
            foreach (byte item in part is Literal literal ? literal.Text.Span : default)
            {
                nesting += item == '(' ? 1 : item == ')' ? -1 : 0;
                if (nesting < 0 || item is (byte)'}' or (byte)'\'')
                {
                    return true;
                }
            }
        }

        return nesting != 0;
    }
}
