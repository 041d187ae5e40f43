using System.Buffers;
using Posh.Editor;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Interactive.History;

/// <summary>Reads the reference that a text starts with: a command, perhaps some of its words, and any modifiers.</summary>
internal sealed class HistoryReference(ByteString text, CommandHistory history, ParserOptions parsing)
{
    /// <summary>What ends the name in <c>!name</c>.</summary>
    public static readonly SearchValues<byte> Enders = SearchValues.Create(" \t\n;&|<>()'\"`\\:"u8);

    /// <summary>How much of the text has been read.</summary>
    public int Length { get; private set; }

    public string? Problem { get; private set; }

    public bool IsOnlyShown { get; private set; }

    private ReadOnlySpan<byte> Rest => text.Span[Length..];

    private bool IsAtColon => StartsWithColon(Rest);

    /// <summary>A colon before a blank or a slash is text, as in <c>scp file !$:</c>.</summary>
    public static bool StartsWithColon(ReadOnlySpan<byte> text) =>
        text is [(byte)':', not (byte)'/' and var next, ..] && !Enders.Contains(next);

    /// <summary>What the reference stands for. Null if it leads nowhere.</summary>
    public ByteString? Resolve()
    {
        ByteString? result = Take('^') ? Substitute(CommandAt(history.Last), '^', everywhere: false)
            : ReadCommand() is { } command ? SelectWords(command)
            : default(ByteString?);
        while (result is { } modified && IsAtColon)
        {
            Length++;
            result = Modify(modified);
        }

        return result;
    }

    private ByteString? ReadCommand()
    {
        Length++;
        if (Take('!') || Rest is [(byte)':' or (byte)'$' or (byte)'*' or (byte)'^', ..])
        {
            return CommandAt(history.Last);
        }

        if (Take('?'))
        {
            ByteString part = ReadUpTo('?');
            return CommandAt(part.IsEmpty ? null : history.Find(history.Last, -1, command => command.Span.IndexOf(part) >= 0));
        }

        bool countsBack = Rest is [_, >= (byte)'0' and <= (byte)'9', ..] && Take('-');
        if (ReadNumber() is { } number)
        {
            return CommandAt(countsBack ? history.Last + 1 - number : number);
        }

        ByteString name = text.Slice(Length, Rest.IndexOfAny(Enders) is >= 0 and int end ? end : Rest.Length);
        Length += name.Length;
        return CommandAt(history.Find(history.Last, -1, command => command.Span.StartsWith(name)));
    }

    private ByteString? CommandAt(int? number) =>
        number is { } found && history.Contains(found) ? history[found] : Fail("no such command in the history");

    private ByteString? SelectWords(ByteString command)
    {
        // The colon may be left out before a sign.
        bool hasColon = Rest is [(byte)':', var next, ..] && "0123456789^$*-"u8.Contains(next) && Take(':');
        if (!hasColon && Rest is not [(byte)'^' or (byte)'$' or (byte)'*', ..])
        {
            return command;
        }

        List<SyntaxSpan> words = new ParsedLine(command, parsing).Words;
        if (Take('*'))
        {
            return words.Count > 1 ? command[words[1].Start..words[^1].End] : ByteString.Empty;
        }

        // What follows the last word is text, as in !$-old and !$*.
        bool mayBeRange = hasColon && Rest[0] != '$';
        int? first = Rest is [(byte)'-', ..] ? 0 : ReadWordIndex(command, words);
        int? last = !mayBeRange ? first
            : Take('*') ? words.Count - 1
            : !Take('-') ? first
            : Rest is [(byte)'^' or (byte)'$' or (>= (byte)'0' and <= (byte)'9'), ..] ? ReadWordIndex(command, words)
            : words.Count - 2;
        return first >= 0 && first <= last && last < words.Count
            ? command[words[first.Value].Start..words[last.Value].End]
            : Fail("that command has no such word");
    }

    /// <summary>Other shells count operators and reserved words too, so a number that reaches past one is refused.</summary>
    private int? ReadWordIndex(ByteString command, List<SyntaxSpan> words)
    {
        bool FollowsOnlyBlanks(int index) =>
            !command.Span[(index == 0 ? 0 : words[index - 1].End)..words[index].Start].ContainsAnyExcept(" \t"u8);
        return Take('$') ? words.Count - 1
            : Take('^') ? 1
            : ReadNumber() is { } number && number < words.Count && Enumerable.Range(0, number + 1).All(FollowsOnlyBlanks) ? number
            : null;
    }

    private ByteString? Modify(ByteString value)
    {
        int slash = value.Span.LastIndexOf((byte)'/'), period = value.Span.LastIndexOf((byte)'.');
        bool everywhere = Rest.StartsWith("gs"u8) && Take('g');
        switch ((char)text[Length++])
        {
            case 'h':
                return slash < 0 ? value : value[..slash];
            case 't':
                return value[(slash + 1)..];
            case 'r':
                return period > slash ? value[..period] : value;
            case 'e':
                return period > slash ? value[period..] : value;
            case 'p':
                IsOnlyShown = true;
                return value;
            case 's' when Rest is [< 0x80, ..]:
                return Substitute(value, (char)text[Length++], everywhere);
            default:
                return Fail("no such modifier");
        }
    }

    private ByteString? Substitute(ByteString? subject, char delimiter, bool everywhere)
    {
        ByteString old = ReadUpTo(delimiter), replacement = ReadUpTo(delimiter), changed = default;
        if (subject is not { } rest)
        {
            return null;
        }

        if (old.IsEmpty || rest.Span.IndexOf(old) < 0)
        {
            return Fail("that command lacks the text to change");
        }

        for (bool goesOn = true; goesOn && rest.Span.IndexOf(old) is >= 0 and int start; goesOn = everywhere)
        {
            (changed, rest) = (changed + rest[..start] + replacement, rest[(start + old.Length)..]);
        }

        return changed + rest;
    }

    /// <summary>Takes the delimiter too, which the end of the line can stand in for. After a backslash it is text.</summary>
    private ByteString ReadUpTo(char delimiter)
    {
        var read = new ByteBuffer();
        while (Rest is [not (byte)'\n', ..] && !Take(delimiter))
        {
            Length += Rest is [(byte)'\\', var next, ..] && next == delimiter ? 1 : 0;
            read.Append(text[Length++]);
        }

        return read.Take();
    }

    private int? ReadNumber()
    {
        int digits = Numbers.ReadDigits(Rest, 10, out ulong number, out bool overflow);
        Length += digits;
        return digits == 0 ? null : overflow ? int.MaxValue : (int)Math.Min(number, int.MaxValue);
    }

    private bool Take(char wanted)
    {
        bool isThere = Rest is [var next, ..] && next == wanted;
        Length += isThere ? 1 : 0;
        return isThere;
    }

    private ByteString? Fail(string reason)
    {
        Problem = $"{text[..Length]}: {reason}";
        return null;
    }
}
