using Posh.Text;

namespace Posh.Editor;

/// <summary>Reads what it can from the files of ksh93, mksh, fish, zsh, and bash with timestamps.</summary>
internal static class ForeignHistory
{
    private static ReadOnlySpan<byte> KshMagic => [0x81, 0x01];

    private static ReadOnlySpan<byte> MkshMagic => [0xAB, 0xCD];

    private static ReadOnlySpan<byte> FishMark => "- cmd: "u8;

    public static bool IsRecognised(ReadOnlySpan<byte> sample)
    {
        ReadOnlySpan<byte> line = sample.IndexOf((byte)'\n') is >= 0 and int end ? sample[..end] : sample;
        return sample.Contains((byte)0) || sample.StartsWith(KshMagic) || sample.StartsWith(MkshMagic)
            || line.StartsWith(FishMark) || IsTimestamp(line) || ZshPrefixLength(line) > 0;
    }

    /// <summary>bash's: a number sign and the seconds since 1970.</summary>
    public static bool IsTimestamp(ReadOnlySpan<byte> line) => line.Length > 9 && line[0] == '#' && Numbers.IsDigits(line[1..]);

    public static List<ByteString> Read(ByteString contents)
    {
        IEnumerable<ByteString> commands =
            contents.Span.StartsWith(KshMagic) ? ReadKsh(contents[KshMagic.Length..])
            : contents.Span.StartsWith(MkshMagic) ? ReadMksh(contents[MkshMagic.Length..])
            : contents.Span.StartsWith(FishMark) ? ReadFish(contents)
            : ZshPrefixLength(contents) > 0 ? ReadZsh(contents)
            : contents.Contains('\0') ? []
            : contents.Split('\n').Where(line => !line.StartsWith('#'));
        return [.. commands.Where(command => !command.IsEmpty && !command.Contains('\0'))];
    }

    /// <summary>Each command ends in a newline and a NUL. Other records start with 0x81 or 0x82.</summary>
    private static IEnumerable<ByteString> ReadKsh(ByteString contents) =>
        contents.Split('\0').Where(record => record.EndsWith('\n') && record[0] is not (0x81 or 0x82))
            .Select(record => record[..^1]);

    /// <summary>Each record is 0xFF, a four-byte number, the command and a NUL.</summary>
    private static IEnumerable<ByteString> ReadMksh(ByteString contents)
    {
        const int HeadLength = 5;
        while (contents.Length > HeadLength && contents[0] == 0xFF && contents[HeadLength..].IndexOf('\0') is >= 0 and int length)
        {
            yield return contents.Slice(HeadLength, length);
            contents = contents[(HeadLength + length + 1)..];
        }
    }

    private static IEnumerable<ByteString> ReadFish(ByteString contents) =>
        contents.Split('\n').Where(line => line.Span.StartsWith(FishMark))
            .Select(line => HistoryFormat.Unescape(line[FishMark.Length..]));

    /// <summary>A backslash carries a command on to the next line, and 0x83 marks a byte with one bit flipped.</summary>
    private static IEnumerable<ByteString> ReadZsh(ByteString contents)
    {
        var command = new ByteBuffer();
        foreach (ByteString line in contents.Split('\n'))
        {
            for (int i = command.Length == 0 ? ZshPrefixLength(line) : 0; i < line.Length; i++)
            {
                command.Append(line[i] == 0x83 && i + 1 < line.Length ? (byte)(line[++i] ^ 0x20) : line[i]);
            }

            if (line.EndsWith('\\'))
            {
                command.Span[^1] = (byte)'\n';
            }
            else
            {
                yield return command.Take();
            }
        }
    }

    /// <summary>The length of <c>: start:duration;</c>, or 0.</summary>
    private static int ZshPrefixLength(ReadOnlySpan<byte> line) =>
        line.StartsWith(": "u8) && line[2..].IndexOfAnyExceptInRange((byte)'0', (byte)':') is > 2 and int length
            && line[2 + length] == ';'
            ? length + 3
            : 0;
}
