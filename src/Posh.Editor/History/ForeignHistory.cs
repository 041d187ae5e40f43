using Posh.Text;

namespace Posh.Editor;

/// <summary>Reads what it can from the files of ksh93, mksh, fish, zsh, and bash with timestamps.</summary>
internal static class ForeignHistory
{
    private static ReadOnlySpan<byte> KshMagic => [0x81, 0x01];

    private static ReadOnlySpan<byte> MkshMagic => [0xAB, 0xCD];

    private static ReadOnlySpan<byte> FishMark => "- cmd: "u8;

    private static ReadOnlySpan<byte> FishTimeMark => "  when: "u8;

    /// <summary>Whether the start of a file shows that it is not plain lines.</summary>
    public static bool IsRecognised(ReadOnlySpan<byte> sample)
    {
        ReadOnlySpan<byte> line = sample.IndexOf((byte)'\n') is >= 0 and int end ? sample[..end] : sample;
        return sample.Contains((byte)0) || sample.StartsWith(KshMagic) || sample.StartsWith(MkshMagic)
            || line.StartsWith(FishMark) || HistoryFormat.TimeIn(line) is not null || ZshHistory.PrefixLength(line) > 0;
    }

    public static CommandCollection Read(ByteString contents)
    {
        IEnumerable<(ByteString Command, long Time)> entries =
            contents.Span.StartsWith(KshMagic) ? ReadKsh(contents[KshMagic.Length..])
            : contents.Span.StartsWith(MkshMagic) ? ReadMksh(contents[MkshMagic.Length..])
            : contents.Span.StartsWith(FishMark) ? ReadFish(contents)
            : contents.Contains('\0') && ZshHistory.PrefixLength(contents) == 0 ? []
            : HistoryFormat.TimeIn(contents[..Math.Max(0, contents.IndexOf('\n'))]) is not null ? ReadBash(contents)
            : contents.Span.StartsWith(HistoryFormat.Header[..^2]) ? ReadLater(contents)
            : ZshHistory.Read(contents);
        var commands = new CommandCollection();
        foreach ((ByteString command, long time) in entries.Where(entry => !entry.Command.IsEmpty && !entry.Command.Contains('\0')))
        {
            commands.Add(command, time);
        }

        return commands;
    }

    private static IEnumerable<(ByteString, long)> ReadLater(ByteString contents) =>
        contents.Split('\n').Where(line => !line.StartsWith('#')).Select(line => (line, 0L));

    /// <summary>Each command ends in a newline and a NUL. Other records start with 0x81 or 0x82.</summary>
    private static IEnumerable<(ByteString, long)> ReadKsh(ByteString contents) =>
        contents.Split('\0').Where(record => record.EndsWith('\n') && record[0] is not (0x81 or 0x82))
            .Select(record => (record[..^1], 0L));

    /// <summary>Each record is 0xFF, a four-byte number, the command and a NUL.</summary>
    private static IEnumerable<(ByteString, long)> ReadMksh(ByteString contents)
    {
        const int HeadLength = 5;
        while (contents.Length > HeadLength && contents[0] == 0xFF && contents[HeadLength..].IndexOf('\0') is >= 0 and int length)
        {
            yield return (contents.Slice(HeadLength, length), 0);
            contents = contents[(HeadLength + length + 1)..];
        }
    }

    private static IEnumerable<(ByteString, long)> ReadFish(ByteString contents)
    {
        List<ByteString> lines = contents.Split('\n');
        return lines.Index().Where(line => line.Item.Span.StartsWith(FishMark))
            .Select(line => (HistoryFormat.Unescape(line.Item[FishMark.Length..]), TimeIn(lines.ElementAtOrDefault(line.Index + 1))));

        static long TimeIn(ByteString line) =>
            line.Span.StartsWith(FishTimeMark) && Numbers.TryParseDecimal(line[FishTimeMark.Length..], out long time) ? time : 0;
    }

    /// <summary>All the lines from one timestamp to the next are one command.</summary>
    private static IEnumerable<(ByteString, long)> ReadBash(ByteString contents)
    {
        (int start, int end, long time) = (0, 0, 0);
        foreach (ByteString line in contents.Split('\n'))
        {
            if (HistoryFormat.TimeIn(line) is { } next)
            {
                yield return Entry();
                (start, time) = (Math.Min(end + line.Length + 1, contents.Length), next);
            }

            end = Math.Min(end + line.Length + 1, contents.Length);
        }

        yield return Entry();

        (ByteString, long) Entry() => (contents.Slice(start, contents.Span[start..end].TrimEnd((byte)'\n').Length), time);
    }
}
