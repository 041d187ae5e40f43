using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Editor;

/// <summary>A character or an escape sequence at its place on the screen. With no text, the end of a line.</summary>
internal readonly record struct Cell(ByteString Text, int Row, ushort Column, byte Width, Style Style)
{
    public bool EndsLine => Text.IsEmpty;
}

/// <summary>Works out where text will land, by wrapping it as a terminal does.</summary>
internal sealed class Layout
{
    private const int TabStop = 8;
    private const byte Escape = 0x1B, StartInvisible = 1, EndInvisible = 2;

    private readonly List<Cell> _cells = [];
    private readonly ByteString _space = " ";
    private int _column;
    private bool _cursorIsNext;

    public int Columns { get; private set; }

    /// <summary>The row that is being filled.</summary>
    public int Row { get; private set; }

    public ReadOnlySpan<Cell> Cells => CollectionsMarshal.AsSpan(_cells);

    /// <summary>The index of the cell that the cursor is on.</summary>
    public int Cursor { get; private set; }

    /// <summary>The columns that <see cref="AddText"/> gives to text.</summary>
    public static int Measure(ReadOnlySpan<byte> text)
    {
        int total = 0;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Characters.Next(text, start);
            total += Characters.Width(text[start..end]) is > 0 and int width ? width : Characters.Spell(text[start..end]).Length;
        }

        return total;
    }

    public void Clear(int columns)
    {
        _cells.Clear();
        (Columns, Row, _column, Cursor) = (columns, 0, 0, 0);
    }

    /// <summary>Puts the cursor on whatever is added next.</summary>
    public void MarkCursor() => _cursorIsNext = true;

    /// <summary>Adds text on one line, with control characters spelled out, up to <paramref name="limit"/> columns.</summary>
    /// <returns>The columns that it took.</returns>
    public int AddText(ByteString text, Style style, int limit = int.MaxValue)
    {
        int used = 0;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Characters.Next(text, start);
            int width = Measure(text[start..end]);
            if (used + width > limit)
            {
                break;
            }

            AddVisibly(text[start..end], style);
            used += width;
        }

        return used;
    }

    public void AddCharacter(ByteString character, Style style)
    {
        if (character.Is('\t'))
        {
            AddSpaces(TabStop - (_column % Columns % TabStop), style);
        }
        else
        {
            AddVisibly(character, style);
        }
    }

    public void AddSpaces(int count, Style style)
    {
        for (; count > 0; count--)
        {
            Put(_space, 1, style);
        }
    }

    /// <summary>Adds a prompt, whose escape sequences go to the terminal as they are.</summary>
    public void AddPrompt(ByteString prompt)
    {
        while (!prompt.IsEmpty)
        {
            int length = Characters.Next(prompt, 0);
            switch (prompt[0])
            {
                case StartInvisible:
                    int end = prompt.Span.IndexOf(EndInvisible);
                    length = end < 0 ? 1 : end;
                    AddInvisible(prompt[1..length]);
                    break;
                case Escape:
                    length = EscapeSequenceLength(prompt);
                    AddInvisible(prompt[..length]);
                    break;
                case (byte)'\a' or 0x0E or 0x0F:
                    AddInvisible(prompt[..1]);
                    break;
                case (byte)'\n':
                    EndLine(Style.Prompt);
                    break;
                case EndInvisible or (byte)'\r':
                    break;
                default:
                    AddCharacter(prompt[..length], Style.Prompt);
                    break;
            }

            prompt = prompt[length..];
        }
    }

    /// <summary>Adds a prompt at the right edge of the row, if there is room. The last column stays free, so nothing wraps.</summary>
    public void AddRightPrompt(ByteString prompt)
    {
        var trial = new Layout();
        trial.Clear(Columns);
        trial.AddPrompt(prompt);
        if (trial.Row == 0 && Columns - 1 - trial._column - _column is > 1 and int gap)
        {
            AddSpaces(gap, Style.Plain);
            AddPrompt(prompt);
        }
    }

    public void EndLine(Style style = Style.Plain)
    {
        // After a full row, the cursor needs a row of its own.
        if (_cursorIsNext && _column == Columns)
        {
            (Row, _column) = (Row + 1, 0);
        }

        Put(default, 0, style);
        (Row, _column) = (Row + 1, 0);
    }

    private void AddInvisible(ByteString sequence)
    {
        if (!sequence.IsEmpty)
        {
            Put(sequence, 0, Style.Prompt);
        }
    }

    private void AddVisibly(ByteString character, Style style)
    {
        if (Characters.Width(character) is > 0 and int width)
        {
            Put(character, Math.Min(width, Math.Min(Columns, byte.MaxValue)), style);
            return;
        }

        ByteString spelling = Characters.Spell(character);
        for (int i = 0; i < spelling.Length; i++)
        {
            Put(spelling.Slice(i, 1), 1, style is Style.Prompt or Style.Suggestion ? style : Style.Marked);
        }
    }

    private void Put(ByteString text, int width, Style style)
    {
        if (_column + width > Columns)
        {
            // A wide character does not fit in the last columns.
            for (; _column < Columns; _column++)
            {
                _cells.Add(new Cell(_space, Row, (ushort)_column, 1, style));
            }

            (Row, _column) = (Row + 1, 0);
        }

        if (_cursorIsNext)
        {
            (Cursor, _cursorIsNext) = (_cells.Count, false);
        }

        _cells.Add(new Cell(text, Row, (ushort)_column, (byte)width, style));
        _column += width;
    }

    private static int EscapeSequenceLength(ReadOnlySpan<byte> text)
    {
        if (text.Length < 3)
        {
            return text.Length;
        }

        // A string, such as a window's title, ends at BEL or at ESC \.
        if ("]P_^k"u8.Contains(text[1]))
        {
            int end = text[2..].IndexOfAny((byte)'\a', Escape) + 2;
            return end < 2 ? text.Length : Math.Min(text.Length, end + (text[end] == Escape ? 2 : 1));
        }

        (int start, byte lastInner) = text[1] == '[' ? (2, (byte)'?') : (1, (byte)'/');
        int final = text[start..].IndexOfAnyExceptInRange((byte)' ', lastInner);
        return final < 0 ? text.Length : start + final + 1;
    }
}
