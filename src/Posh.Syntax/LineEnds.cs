namespace Posh.Syntax;

/// <summary>Tells from the start of a script how its lines end. A carriage return that is quoted is data, and says nothing.</summary>
public static class LineEnds
{
    /// <summary>Null if the first line ends in one, but quoted, and no line end that is not quoted follows.</summary>
    public static bool? HaveCarriageReturns(ReadOnlySpan<byte> start)
    {
        if (start.IndexOf((byte)'\n') is not (> 0 and int first) || start[first - 1] != '\r')
        {
            return false;
        }

        return FindUnquoted(start, (byte)'\n') is > 0 and int end ? start[end - 1] == '\r' : null;
    }

    /// <summary>Whether what the shell would take as the first line is plainly several, which end in carriage returns alone.</summary>
    public static bool AreLoneCarriageReturns(ReadOnlySpan<byte> start)
    {
        int newline = start.IndexOf((byte)'\n');
        ReadOnlySpan<byte> line = newline < 0 ? start : start[..newline];
        ReadOnlySpan<byte> inner = line.TrimEnd((byte)'\r');
        if (!inner.Contains((byte)'\r') || FindUnquoted(inner, (byte)'\r') is not (>= 0 and int found))
        {
            return false;
        }

        // A script with ordinary lines may have one in a comment, or as an operand.
        bool endsLikeThem = inner.Length < line.Length;
        bool isOperand = line[0] != '#' && (line[found + 1] is (byte)' ' or (byte)';' || line[..found] is [.., (byte)' ' or (byte)'=']);
        return newline < 0 ? endsLikeThem || !isOperand : !isOperand && (endsLikeThem || line.StartsWith("#!"u8));
    }

    /// <summary>In a text of comments alone, where a command would start if a lone carriage return ended a line.</summary>
    public static int? FindHiddenLine(ReadOnlySpan<byte> comments)
    {
        foreach (Range piece in comments.Split((byte)'\r'))
        {
            if (piece.Start.Value > 0 && comments[piece].TrimStart(" \t"u8) is [var first, ..]
                && (Names.IsPart(first) || (char)first is '.' or '/' or '['))
            {
                return piece.Start.Value;
            }
        }

        return null;
    }

    /// <summary>Near enough for a first line: it knows quotes, backslashes and comments, and substitutions inside quotes.</summary>
    private static int FindUnquoted(ReadOnlySpan<byte> text, byte wanted)
    {
        // What has been opened: a quote, a parenthesis, or a dollar sign for $'.
        Stack<byte> open = new();
        int first = text.StartsWith(ScriptDecoder.Utf8Mark) ? ScriptDecoder.Utf8Mark.Length : 0;
        for (int i = first; i < text.Length; i++)
        {
            (char item, char before) = ((char)text[i], i == first ? ' ' : (char)text[i - 1]);
            char inside = open.TryPeek(out byte opener) ? (char)opener : '(';
            if (inside == '(' && item == '#' && before is ' ' or '\t' or ';')
            {
                return text[i..].IndexOf(wanted) is >= 0 and int inComment ? i + inComment : -1;
            }

            if (inside == '(' && item == wanted)
            {
                return i;
            }

            switch (inside, item)
            {
                case (not '\'', '\\'):
                    i += text[i..].StartsWith("\\\r\n"u8) ? 2 : 1;
                    break;
                case ('\'' or '$', '\'') or ('"', '"') or ('(', ')'):
                    open.TryPop(out _);
                    break;
                case ('(', '\'' or '"' or '('):
                case ('"', '(') when before == '$':
                    open.Push((byte)(item == '\'' && before == '$' ? '$' : item));
                    break;
                default:
                    break;
            }
        }

        return -1;
    }
}
