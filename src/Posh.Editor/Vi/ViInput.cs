using Posh.Text;

namespace Posh.Editor;

/// <summary>Reads the parts of a vi command.</summary>
internal sealed class ViInput(EditSession session)
{
    public const int LargestCount = 9_999_999;

    /// <summary>The command that a key gives in command mode, or NUL.</summary>
    public static char CommandOf(Key key) => key.Name switch
    {
        "Left" or "Backspace" => 'h',
        "Right" => 'l',
        "Home" => '0',
        "End" => '$',
        "Delete" => 'x',
        _ => key.Character,
    };

    public Key ReadKey() => SplitAlt(session.ReadKey());

    /// <summary>Escape and a quick key after it look like Alt and that key. In vi they are always two keys.</summary>
    public Key SplitAlt(Key key)
    {
        if (!key.Name.StartsWith("Alt-", StringComparison.Ordinal) || key.Bytes[1] is (byte)'[' or (byte)'O')
        {
            return key;
        }

        session.Keys.Unread([Key.Escape, .. KeyDecoder.DecodeAll(key.Bytes[1..])]);
        return session.ReadKey();
    }

    /// <summary>Reads the digits that start at <paramref name="key"/>, if any do, and leaves it as the key after them.</summary>
    public int? ReadCount(ref Key key)
    {
        int? count = null;
        while (char.IsAsciiDigit(key.Character) && (count is not null || key.Character != '0'))
        {
            count = Math.Min(((count ?? 0) * 10) + key.Character - '0', LargestCount);

            // The count of a change is kept apart from its keys, so that the dot command can give another.
            session.Keys.Recording?.RemoveAt(session.Keys.Recording.Count - 1);
            key = ReadKey();
        }

        return count;
    }

    /// <summary>The operand of a command such as <c>f</c> or <c>r</c>. Null if the command was given up.</summary>
    public ByteString? ReadCharacter()
    {
        Key key = ReadKey();
        if (key.Name is Key.Text or "Tab")
        {
            return key.Bytes;
        }

        if (key.Name == "Ctrl-V" && session.ReadLiteral() is { IsEmpty: false } literal)
        {
            return literal;
        }

        session.GiveUp(key);
        return null;
    }
}
