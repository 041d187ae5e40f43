using Posh.Runtime.Input;
using Posh.Runtime.Scripts;
using Posh.State;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>The dialogue of a <c>select</c> loop.</summary>
internal sealed class SelectMenu(ShellEnvironment shell, LineReader input, TrapRunner traps)
{
    /// <summary>Returns the chosen item, an empty string for a reply that is no item's number, or null at the end of input.</summary>
    public ByteString? Ask(ReadOnlySpan<ByteString> items, bool showsMenu)
    {
        var line = new ByteBuffer();
        for (; line.Length == 0; showsMenu = true)
        {
            ByteString prompt = shell.Variables.Get("PS3") ?? "#? ";
            shell.Diagnostics.Write(showsMenu ? Format(items) + prompt : prompt);
            ReadResult result = input.ReadLine((byte)'\n', line);
            traps.CheckAborts();
            if (result != ReadResult.Complete)
            {
                shell.Diagnostics.Write("\n");
                shell.Variables.Set("REPLY", ByteString.Empty);
                return null;
            }

            line.Length--;
            line.RemoveNuls(0);
        }

        bool isItem = Numbers.TryParseDecimal(line.Span, out long number) && number >= 1 && number <= items.Length;
        shell.Variables.Set("REPLY", line.Take());
        return isItem ? items[(int)number - 1] : ByteString.Empty;
    }

    /// <summary>A long menu is set in columns, as many as fit in COLUMNS.</summary>
    private ByteString Format(ReadOnlySpan<ByteString> items)
    {
        const int ShortMenu = 12;
        string[] entries = new string[items.Length];
        int digits = ByteString.FromNumber(items.Length).Length;
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = $"{ByteString.FromNumber(i + 1).ToString().PadLeft(digits)}) {Quoting.Visible(items[i].ToString())}";
        }

        int width = entries.Max(entry => entry.Length) + 2;
        int screen = Numbers.TryParseCount(shell.Variables.Get("COLUMNS") ?? default, out int given) ? given : 80;
        int columns = entries.Length <= ShortMenu ? 1 : Math.Clamp(screen / width, 1, entries.Length);
        int rows = (entries.Length + columns - 1) / columns;
        var menu = new ByteBuffer();
        for (int row = 0; row < rows; row++)
        {
            for (int i = row; i < entries.Length; i += rows)
            {
                menu.Append(i + rows < entries.Length ? entries[i].PadRight(width) : $"{entries[i]}\n");
            }
        }

        return menu.Take();
    }
}
