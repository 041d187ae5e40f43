using Posh.Text;

namespace Posh.Editor;

/// <summary>The two ways in which readline writes keys: <c>"\C-x\ef"</c>, and <c>Control-x</c>.</summary>
public static class KeyNotation
{
    private const byte Escape = 0x1B, Delete = 0x7F;

    public static ByteString Read(ReadOnlySpan<byte> text)
    {
        var keys = new ByteBuffer();
        for (bool isControl = false; !text.IsEmpty;)
        {
            if (text is [(byte)'\\', (byte)'C' or (byte)'M', (byte)'-', _, ..])
            {
                keys.Append(text[1] == 'M' ? "\e"u8 : default);
                isControl |= text[1] == 'C';
                text = text[3..];
                continue;
            }

            text = text[ReadOne(text, keys)..];
            keys.Span[^1] = isControl ? WithControl(keys.Span[^1]) : keys.Span[^1];
            isControl = false;
        }

        return keys.Take();
    }

    /// <summary>Null if no key has that name.</summary>
    internal static ByteString? ReadName(ByteString name)
    {
        string text = name.ToString();
        int last = text.Length < 2 ? 0 : text.LastIndexOf('-', text.Length - 2) + 1;
        string[] modifiers = text[..last].ToUpperInvariant().Split('-', StringSplitOptions.RemoveEmptyEntries);
        ByteString key = text[last..].ToUpperInvariant() switch
        {
            "DEL" or "RUBOUT" => "\x7f",
            "ESC" or "ESCAPE" => "\e",
            "LFD" or "NEWLINE" => "\n",
            "RET" or "RETURN" => "\r",
            "SPC" or "SPACE" => " ",
            "TAB" => "\t",
            _ => text[last..],
        };
        if (key.Length != 1 || !modifiers.All(modifier => modifier is "C" or "CTRL" or "CONTROL" or "M" or "META"))
        {
            return null;
        }

        key = modifiers.Any(modifier => modifier[0] == 'C') ? new ByteString([WithControl(key[0])]) : key;
        return modifiers.Any(modifier => modifier[0] == 'M') ? "\e" + key : key;
    }

    public static ByteString Write(ByteString keys)
    {
        var text = new ByteBuffer();
        foreach (byte item in keys.Span)
        {
            text.Append(item switch { Escape => @"\e", < 0x20 or Delete => @"\C-", _ => "" });
            char letter = item is < 0x20 or Delete ? char.ToLowerInvariant((char)(item ^ 0x40)) : (char)item;
            text.Append(letter is '"' or '\\' ? @"\" : "");
            text.Append(item == Escape ? default(ReadOnlySpan<byte>) : [(byte)letter]);
        }

        return text.Take();
    }

    private static byte WithControl(byte key) => key == '?' ? Delete : (byte)(key & 0x1F);

    /// <summary>Appends one byte, and returns how many bytes of the text stood for it.</summary>
    private static int ReadOne(ReadOnlySpan<byte> text, ByteBuffer keys)
    {
        if (text is not [(byte)'\\', var letter, ..])
        {
            keys.Append(text[0]);
            return 1;
        }

        if (letter == 'd' || !"abefnrtvx01234567"u8.Contains(letter))
        {
            keys.Append(letter == 'd' ? Delete : letter);
            return 2;
        }

        return 1 + Escapes.ExpandOne(text[1..], EscapeStyle.Format, keys);
    }
}
