using Posh.Text;

namespace Posh.Editor;

/// <summary>zsh's file. By default it has no marks of its own, but it is not plain lines either.</summary>
internal static class ZshHistory
{
    /// <summary>It stands before a byte that has had one bit flipped.</summary>
    private const byte Meta = 0x83;

    /// <summary>The names that zsh's users and its set-up program give the file.</summary>
    public static bool IsNamed(ByteString path) =>
        path.Split('/')[^1].ToString() is var name && (name.Contains("zsh") || name.Contains("zhistory") || name == ".histfile");

    /// <summary>Whether any line is one that bash would not have written so.</summary>
    public static bool ShowsIn(ByteString contents) =>
        AnyLineWith(contents, [Meta], line => !System.Text.Unicode.Utf8.IsValid(line) && System.Text.Unicode.Utf8.IsValid(Decode(line)))
        || AnyLineWith(contents, "\\\n"u8, line =>
            line is [.., not (byte)' ', (byte)'\\'] && Escapes.EndsInEscape(line) && !line.StartsWith('#'))
        || AnyLineWith(contents, ": 1"u8, line => PrefixLength(line) > 0);

    /// <summary>A backslash at the end of a line carries the command on to the next.</summary>
    public static IEnumerable<(ByteString Command, long Time)> Read(ByteString contents)
    {
        var command = new ByteBuffer();
        long time = 0;
        foreach (ByteString line in contents.Split('\n'))
        {
            int start = 0;
            if (command.Length == 0)
            {
                start = line.Span.StartsWith(@"\:"u8) ? 1 : PrefixLength(line);
                time = start > 1 && Numbers.TryParseDecimal(line[2..(start - 1)].Split(':')[0], out long seconds) ? seconds : 0;
            }

            command.Append(Decode(line[start..]));
            if (line.EndsWith('\\') && command.Length > 0)
            {
                command.Span[^1] = (byte)'\n';
            }
            else
            {
                // A space keeps a command's own last backslash from carrying it on.
                command.Length -= command.Span.EndsWith(@"\ "u8) ? 1 : 0;
                yield return (command.Take(), time);
            }
        }
    }

    /// <summary>The length of <c>: start:duration;</c>, or 0.</summary>
    public static int PrefixLength(ReadOnlySpan<byte> line) =>
        line.StartsWith(": "u8) && line[2..].IndexOfAnyExceptInRange((byte)'0', (byte)':') is > 2 and int length
            && line[2 + length] == ';' && line[2..(2 + length)].Contains((byte)':')
            ? length + 3
            : 0;

    private static ByteString Decode(ByteString line)
    {
        var text = new ByteBuffer(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            text.Append(line[i] == Meta && i + 1 < line.Length ? (byte)(line[++i] ^ 0x20) : line[i]);
        }

        return text.Take();
    }

    private static bool AnyLineWith(ByteString contents, ReadOnlySpan<byte> sign, Func<ByteString, bool> test)
    {
        while (contents.Span.IndexOf(sign) is >= 0 and int found)
        {
            int end = contents[found..].IndexOf('\n') is >= 0 and int length ? found + length : contents.Length;
            if (test(contents[(contents.Span[..found].LastIndexOf((byte)'\n') + 1)..end]))
            {
                return true;
            }

            contents = contents[end..];
        }

        return false;
    }
}
