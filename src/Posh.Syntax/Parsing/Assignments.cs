using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Parsing;

/// <summary>Recognizes assignment words (POSIX 2.10.2, rule 7).</summary>
internal static class Assignments
{
    public static Assignment? TryParse(Word word, ParseContext context)
    {
        ByteString head = HeadOf(word);
        int length = Names.LengthOfName(head);
        if (length == 0 || length == head.Length)
        {
            return null;
        }

        return (char)head[length] switch
        {
            '=' => new Assignment(word.Offset, new VariableName(head[..length]), null, ValueOf(word, 0, length + 1)),
            '[' => TryParseElement(word, head[..length], context),
            '+' when head.Span[length..].StartsWith("+="u8) && context.Notices(Extension.AppendAssignment, word.Offset) =>
                new Assignment(word.Offset, new VariableName(head[..length]), null, ValueOf(word, 0, length + 2)),
            _ => null,
        };
    }

    /// <summary>An operand of a declaration utility that looks like an assignment is expanded as one.</summary>
    public static Word AsDeclarationOperand(Word word)
    {
        ByteString head = HeadOf(word);
        int length = Names.LengthOfName(head);
        return length > 0 && length < head.Length && head[length] == '='
            ? Word.Create(word.Offset, Tildes.MarkInAssignment(word.Parts, length + 1), isAssignment: true)
            : word;
    }

    private static ByteString HeadOf(Word word) =>
        word.IsPlain ? word.Text : word.Parts[0] is Literal { IsQuoted: false } first ? first.Text : default;

    private static Assignment? TryParseElement(Word word, ByteString name, ParseContext context)
    {
        int depth = 0;
        for (int part = 0; part < word.Parts.Length; part++)
        {
            ByteString text = word.Parts[part] is Literal { IsQuoted: false } literal ? literal.Text : default;
            for (int i = 0; i < text.Length; i++)
            {
                depth += text[i] == '[' ? 1 : 0;
                if (text[i] != ']' || --depth > 0)
                {
                    continue;
                }

                if (!text[(i + 1)..].StartsWith('=') || !context.Allows(Extension.Array, word.Offset))
                {
                    return null;
                }

                WordPart[] through = [.. word.Parts.AsSpan(0, part), new Literal(word.Parts[part].Offset, text[..i], isQuoted: false)];
                Word subscript = Word.Create(word.Offset + name.Length + 1, After(through, name.Length + 1));
                var index = new ArithmeticExpansion(subscript.Offset, true, subscript);
                return new Assignment(word.Offset, new VariableName(name), index, ValueOf(word, part, i + 2));
            }
        }

        return null;
    }

    /// <summary>The value that starts <paramref name="start"/> bytes into the literal part at <paramref name="part"/>.</summary>
    private static Word ValueOf(Word word, int part, int start)
    {
        if (word.IsPlain && !word.Text.Contains('~'))
        {
            return new Word(word.Offset + start, word.Text[start..], WordShape.Literal);
        }

        int offset = word.Parts[part].Offset + start;
        return Word.Create(offset, Tildes.MarkInAssignment(After(word.Parts.AsSpan(part), start), 0), isAssignment: true);
    }

    private static WordPart[] After(ReadOnlySpan<WordPart> parts, int start)
    {
        var first = (Literal)parts[0];
        return start == first.Text.Length
            ? [.. parts[1..]]
            : [new Literal(first.Offset + start, first.Text[start..], isQuoted: false), .. parts[1..]];
    }
}
