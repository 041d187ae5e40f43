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
public static class HistoryFormat
{
    /// <summary>So much of the start of a file tells who wrote it.</summary>
    public const int SampleLength = 4096;

    public static ReadOnlySpan<byte> Header => "#csh-posix history 1\n"u8;

    /// <summary>Starts a line with escapes in it. Another shell that shares the file sees a comment.</summary>
    private static ReadOnlySpan<byte> EscapedMark => "#:"u8;

    public static HistoryOwner OwnerOf(ReadOnlySpan<byte> contents)
    {
        ReadOnlySpan<byte> sample = contents[..Math.Min(contents.Length, SampleLength)];
        return sample.StartsWith(Header) || Header.StartsWith(sample) ? HistoryOwner.Us
            : sample.StartsWith(Header[..^2]) || ForeignHistory.IsRecognised(sample) ? HistoryOwner.Other
            : HistoryOwner.PlainText;
    }

    /// <summary>The commands in a file of any format, oldest first. They share its storage.</summary>
    public static List<ByteString> Read(ByteString contents)
    {
        HistoryOwner owner = OwnerOf(contents);
        if (owner == HistoryOwner.Other)
        {
            return ForeignHistory.Read(contents);
        }

        // In our own file, a last line with no newline is a write that was cut short.
        if (owner == HistoryOwner.Us)
        {
            contents = contents[..(contents.Span.LastIndexOf((byte)'\n') + 1)];
            contents = contents[Math.Min(Header.Length, contents.Length)..];
        }

        bool hasNul = contents.Contains('\0');
        var commands = new List<ByteString>(contents.Span.Count((byte)'\n') + 64);
        while (!contents.IsEmpty)
        {
            int end = contents.IndexOf('\n') is >= 0 and int newline ? newline : contents.Length;
            ByteString line = contents[..end];
            contents = contents[Math.Min(end + 1, contents.Length)..];

            // A power cut can leave a run of NULs before the next command.
            line = hasNul ? line[(line.Span.LastIndexOf((byte)0) + 1)..] : line;
            line = line.Span.StartsWith(EscapedMark) ? Unescape(line[EscapedMark.Length..]) : ForeignHistory.IsTimestamp(line)
                ? default : line;
            if (!line.IsEmpty)
            {
                commands.Add(line);
            }
        }

        return commands;
    }

    public static void Write(ByteString command, ByteBuffer output)
    {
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

    internal static ByteString Unescape(ReadOnlySpan<byte> line)
    {
        var command = new ByteBuffer(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            bool isEscape = line[i..] is [(byte)'\\', (byte)'\\' or (byte)'n', ..];
            command.Append(isEscape && line[++i] == 'n' ? (byte)'\n' : line[i]);
        }

        return command.Take();
    }
}
