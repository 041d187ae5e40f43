using Posh.Text;

namespace Posh.Editor;

/// <summary>Who wrote a history file, which decides what may be done to it.</summary>
public enum HistoryOwner
{
    /// <summary>This shell, or no one yet. It is added to and trimmed.</summary>
    Us,

    /// <summary>A shell that keeps one command on each line. Lines are added, and none is ever removed.</summary>
    PlainText,

    /// <summary>A shell with a format of its own, or a later version of this one. It is only read.</summary>
    Other,
}

/// <summary>The history file, as docs/interactive.md describes it: a header, then one line for each command.</summary>
internal static class HistoryFormat
{
    /// <summary>So much of the start of a file tells who wrote it.</summary>
    public const int SampleLength = 4096;

    /// <summary>A time has at least nine digits. A shorter number is a comment.</summary>
    private const long EarliestTime = 100_000_000;

    /// <summary>A command that is still not complete after so many lines never will be.</summary>
    private const int MostJoinedLines = 200;

    public static ReadOnlySpan<byte> Header => "#csh-posix history 1\n"u8;

    /// <summary>Starts a line with escapes in it. Another shell that shares the file sees a comment.</summary>
    private static ReadOnlySpan<byte> EscapedMark => "#:"u8;

    /// <summary>Goes by the start of a file, which can take zsh's for plain lines.</summary>
    public static HistoryOwner OwnerOfStart(ReadOnlySpan<byte> contents)
    {
        ReadOnlySpan<byte> sample = contents[..Math.Min(contents.Length, SampleLength)];
        return sample.StartsWith(Header) || Header.StartsWith(sample) ? HistoryOwner.Us
            : sample.StartsWith(Header[..^2]) || ForeignHistory.IsRecognised(sample) ? HistoryOwner.Other
            : HistoryOwner.PlainText;
    }

    public static HistoryOwner OwnerOf(ByteString contents, ByteString path = default) => OwnerOfStart(contents) switch
    {
        HistoryOwner.PlainText when ZshHistory.IsNamed(path) || ZshHistory.ShowsIn(contents) => HistoryOwner.Other,
        var owner => owner,
    };

    /// <summary>The commands in a file of any format, oldest first. They share its storage.</summary>
    /// <param name="isComplete">Where only some commands have times, it tells whether a line carries on the one before.</param>
    public static CommandCollection Read(ByteString contents, HistoryOwner? owner = null, Func<ByteString, bool>? isComplete = null) =>
        (owner ?? OwnerOf(contents)) switch
        {
            HistoryOwner.Other => ForeignHistory.Read(contents),
            HistoryOwner.PlainText => ReadLines(contents, isComplete),
            _ => ReadLines(WholeLines(contents)[Math.Min(Header.Length, WholeLines(contents).Length)..]),
        };

    /// <param name="time">Seconds since 1970, or 0 to write none.</param>
    public static void Write(ByteString command, ByteBuffer output, long time = 0)
    {
        if (time >= EarliestTime)
        {
            output.Append($"#{time}\n");
        }

        // zsh would join a line that ends in a backslash to the next.
        if (!command.Contains('\n') && !command.StartsWith('#') && !command.EndsWith('\\'))
        {
            output.Append(command);
        }
        else
        {
            output.Append(EscapedMark);
            foreach (byte item in command.Span)
            {
                output.Append(item == '\n' ? @"\n"u8 : item == '\\' ? @"\\"u8 : new ReadOnlySpan<byte>(in item));
            }
        }

        output.Append('\n');
    }

    /// <summary>In our own file, a last line with no newline is a write that was cut short.</summary>
    public static ByteString WholeLines(ByteString contents) => contents[..(contents.Span.LastIndexOf((byte)'\n') + 1)];

    /// <summary>The time of the next command, as bash writes it too: a number sign and the seconds since 1970.</summary>
    public static long? TimeIn(ReadOnlySpan<byte> line) =>
        line.Length > 9 && line[0] == '#' && Numbers.IsDigits(line[1..]) ? Numbers.TryParseDecimal(line[1..], out long time) ? time : 0
        : null;

    /// <summary>Reads our own lines or plain ones, without the header.</summary>
    public static CommandCollection ReadLines(ByteString contents, Func<ByteString, bool>? isComplete = null)
    {
        var commands = new CommandCollection(contents.Span.Count((byte)'\n') + 64);
        Action<ByteString, long, Range> add = (command, time, _) => commands.Add(command, time);

        // The first prompt waits for this. So where no line can carry on another, those that are just a command go straight in.
        int done = 0;
        for (int start = 0, end, length = isComplete is null && !contents.Contains('\0') ? contents.Length : 0;
            start < length; start = end + 1)
        {
            end = EndOfLine(contents, start);
            if (end == start || contents[start] == '#')
            {
                continue;
            }

            if (done == start)
            {
                commands.Add(contents.Slice(start, end - start));
            }
            else
            {
                ForEachEntry(contents[done..end], null, add);
            }

            done = Math.Min(end + 1, length);
        }

        ForEachEntry(contents[done..], isComplete, add);
        return commands;
    }

    /// <summary>Gives each command with its time, and the lines that hold both.</summary>
    public static void ForEachEntry(ByteString contents, Func<ByteString, bool>? isComplete, Action<ByteString, long, Range> take)
    {
        bool hasNul = contents.Contains('\0');
        long time = 0;
        for (int entry = 0, start = 0, end; start < contents.Length; start = end + 1)
        {
            end = EndOfLine(contents, start);
            ByteString line = contents[start..end];

            // A power cut can leave a run of NULs before the next command.
            line = hasNul ? line[(line.Span.LastIndexOf((byte)0) + 1)..] : line;
            if (TimeIn(line) is { } stamp)
            {
                (time, entry) = (stamp, start);
                continue;
            }

            if (time != 0 && isComplete is not null && !hasNul)
            {
                end = EndOfCommand(contents, start, isComplete);
                line = contents[start..end];
            }

            if ((line.Span.StartsWith(EscapedMark) ? Unescape(line[EscapedMark.Length..]) : line) is { IsEmpty: false } command)
            {
                take(command, time, entry..Math.Min(end + 1, contents.Length));
            }

            (time, entry) = (0, end + 1);
        }
    }

    public static ByteString Unescape(ReadOnlySpan<byte> line)
    {
        var command = new ByteBuffer(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            bool isEscape = line[i..] is [(byte)'\\', (byte)'\\' or (byte)'n', ..];
            command.Append(isEscape && line[++i] == 'n' ? (byte)'\n' : line[i]);
        }

        return command.Take();
    }

    private static int EndOfLine(ByteString contents, int start) =>
        contents.Span[start..].IndexOf((byte)'\n') is >= 0 and int length ? start + length : contents.Length;

    /// <summary>The end of the first line that completes the command, or else of its first line.</summary>
    private static int EndOfCommand(ByteString contents, int start, Func<ByteString, bool> isComplete)
    {
        for (int end = EndOfLine(contents, start), lines = 1; lines < MostJoinedLines; lines++)
        {
            int next = end + 1 < contents.Length ? EndOfLine(contents, end + 1) : -1;
            bool isLast = next < 0 || TimeIn(contents[(end + 1)..next]) is not null;
            if (isLast || isComplete(contents[start..end]))
            {
                return lines == 1 || !isLast || isComplete(contents[start..end]) ? end : EndOfLine(contents, start);
            }

            end = next;
        }

        return EndOfLine(contents, start);
    }
}
