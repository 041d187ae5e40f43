using System.Buffers;

namespace Posh.Editor;

/// <summary>vim's text objects, and the bracket that <c>%</c> goes to.</summary>
internal static class ViObjects
{
    private const string Brackets = "()[]{}<>";

    /// <summary>In a command, angle brackets are seldom a pair.</summary>
    private static readonly SearchValues<byte> Paired = SearchValues.Create("()[]{}"u8);

    /// <summary>The bracket that matches the first one at or after the cursor in its line.</summary>
    public static int? Partner(EditBuffer buffer)
    {
        int offset = buffer.Span[buffer.Cursor..buffer.LineEnd].IndexOfAny(Paired), index = buffer.Cursor + offset;
        if (offset < 0)
        {
            return null;
        }

        int kind = Brackets.IndexOf((char)buffer.Span[index]);
        return Unmatched(buffer.Span, index, kind ^ 1);
    }

    /// <param name="kind">The key after <c>i</c> or <c>a</c>.</param>
    /// <param name="isWhole">With the quotes, the brackets, or the blanks around it.</param>
    public static (int Start, int End)? Find(EditBuffer buffer, char kind, bool isWhole, int count) => kind switch
    {
        _ when buffer.Cursor == buffer.LineEnd => null,
        'w' or 'W' => Word(buffer, kind == 'w' ? WordKind.Word : WordKind.Bigword, isWhole, count),
        '"' or '\'' or '`' => Quotation(buffer, (byte)kind, isWhole),
        _ => Brackets.IndexOf(kind switch { 'b' => '(', 'B' => '{', _ => kind }) is >= 0 and int bracket
            ? Block(buffer, bracket & ~1, isWhole, count)
            : null,
    };

    private static (int, int) Word(EditBuffer buffer, WordKind kind, bool isWhole, int count)
    {
        int lineStart = buffer.LineStart;
        ReadOnlySpan<byte> line = buffer.Span[lineStart..buffer.LineEnd];
        int start = Words.RunAt(line, buffer.Cursor - lineStart, kind).Start, end = start;
        for (; count > 0 && end < line.Length; count--)
        {
            end = isWhole ? Words.EndAfter(line, end, kind) : Words.RunAt(line, end, kind).End;
        }

        return isWhole && line[start] is not ((byte)' ' or (byte)'\t')
            ? WithBlanks(buffer, lineStart + start, lineStart + end)
            : (lineStart + start, lineStart + end);
    }

    /// <summary>The quotation that the cursor is in, or else the next one in its line.</summary>
    private static (int, int)? Quotation(EditBuffer buffer, byte quote, bool isWhole)
    {
        for (int index = buffer.LineStart, end = buffer.LineEnd, open = -1; index < end; index++)
        {
            if (buffer.Span[index] == '\\' && (open < 0 || quote != '\''))
            {
                index++;
            }
            else if (buffer.Span[index] == quote && open >= 0 && index >= buffer.Cursor)
            {
                return isWhole ? WithBlanks(buffer, open, index + 1) : (open + 1, index);
            }
            else if (buffer.Span[index] == quote)
            {
                open = open < 0 ? index : -1;
            }
        }

        return null;
    }

    /// <summary>The brackets around the cursor, or else the next ones in its line.</summary>
    private static (int, int)? Block(EditBuffer buffer, int opener, bool isWhole, int count)
    {
        int next = buffer.Span[buffer.Cursor..buffer.LineEnd].IndexOf((byte)Brackets[opener]);
        int? open = next == 0 ? buffer.Cursor : Unmatched(buffer.Span, buffer.Cursor, opener) ?? (next < 0 ? null : buffer.Cursor + next);
        for (; count > 1 && open is { } inner; count--)
        {
            open = Unmatched(buffer.Span, inner, opener);
        }

        return open is { } start && Unmatched(buffer.Span, start, opener + 1) is { } close
            ? isWhole ? (start, close + 1) : (start + 1, close)
            : null;
    }

    /// <summary>Takes in the blanks after a range or, if there are none, those before it.</summary>
    private static (int, int) WithBlanks(EditBuffer buffer, int start, int end)
    {
        int after = buffer.Length - buffer.Span[end..].TrimStart(" \t"u8).Length;
        return after > end ? (start, after) : (buffer.Span[..start].TrimEnd(" \t"u8).Length, end);
    }

    /// <summary>The nearest opening bracket before the index, or closing one after it, that has no partner in between.</summary>
    private static int? Unmatched(ReadOnlySpan<byte> text, int index, int wanted)
    {
        int step = wanted % 2 == 0 ? -1 : 1, depth = 0;
        for (index += step; index >= 0 && index < text.Length; index += step)
        {
            depth += text[index] == Brackets[wanted ^ 1] ? 1 : text[index] == Brackets[wanted] ? -1 : 0;
            if (depth < 0)
            {
                return index;
            }
        }

        return null;
    }
}
