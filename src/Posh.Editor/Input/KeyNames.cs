using Posh.Text;

namespace Posh.Editor;

/// <summary>What xterm, rxvt, tmux and the Linux console send for each key. They agree too well to need terminfo.</summary>
internal static class KeyNames
{
    private const int ShiftBit = 1, AltBit = 2, ControlBit = 4, MetaBit = 8;

    public static string OfByte(byte item) => item switch
    {
        (byte)'\r' or (byte)'\n' => "Enter",
        (byte)'\t' => "Tab",
        (byte)'\b' or 0x7F => "Backspace",
        < 0x20 => "Ctrl-" + (char)(item + '@'),
        _ => Key.Text,
    };

    /// <summary>Names <c>ESC [ number ; modifiers final</c>, or the same with <c>O</c> for the bracket.</summary>
    public static string OfSequence(ByteString sequence)
    {
        if (sequence.Length < 3 || sequence[2] == '[')
        {
            return Key.Unknown;
        }

        List<ByteString> parameters = sequence[2..^1].Split(';');
        char final = (char)sequence[^1];
        if (sequence[1] == '[' && (final is 'R' or 't' or 'y' or 'I' or 'O' || sequence[2] is (byte)'?' or (byte)'>'))
        {
            return Key.Reply;
        }

        string? name = final switch
        {
            'A' => "Up",
            'B' => "Down",
            'C' => "Right",
            'D' => "Left",
            'c' when sequence[1] == 'O' => "Ctrl-Right",
            'd' when sequence[1] == 'O' => "Ctrl-Left",
            'M' when sequence[1] == 'O' => "Enter",
            'H' => "Home",
            'F' => "End",
            'Z' => "Shift-Tab",
            '~' or '$' => OfNumber(parameters[0].ToString()),
            '^' or '@' when OfNumber(parameters[0].ToString()) is { } plain => "Ctrl-" + plain,
            _ => null,
        };
        int modifiers = parameters is [_, var second] && Numbers.TryParseCount(second, out int value) ? value - 1 : 0;
        return name is null ? Key.Unknown : Prefix(Math.Max(modifiers, 0) & ~ShiftBit) + name;
    }

    private static string? OfNumber(string number) => number switch
    {
        "1" or "7" => "Home",
        "3" => "Delete",
        "4" or "8" => "End",
        "5" => "PageUp",
        "6" => "PageDown",
        _ => null,
    };

    private static string Prefix(int modifiers) =>
        (modifiers & ControlBit) != 0 ? "Ctrl-" : (modifiers & (AltBit | MetaBit)) != 0 ? "Alt-" : "";
}
