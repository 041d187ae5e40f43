using Posh.Text;

namespace Posh.Editor;

/// <summary>Writes cells and escape sequences, and knows where they leave the terminal's cursor. Nothing is sent before a flush.</summary>
internal sealed class Pen(ITerminal terminal)
{
    public const int UnknownColumn = -1;

    private readonly ByteBuffer _output = new();

    /// <summary>After a full row, the column is one past the last.</summary>
    private int _row, _column;
    private bool _pasteIsBracketed;

    public int Columns { get; set; }

    public bool Colour { get; set; }

    /// <summary>Takes the cursor to be at this place, and does not move it.</summary>
    public void Assume(int row, int column) => (_row, _column) = (row, column);

    public void StartLine()
    {
        // From the first column this just fills the row. From any other it wraps, and the mark stays behind.
        _output.Append("\e[0;7m%\e[0m"u8);
        _output.AppendRepeated(' ', Columns - 1);
        _output.Append("\r\e[K"u8);
    }

    public void MoveTo(Cell cell)
    {
        if (cell.Column != _column || _column >= Columns)
        {
            _output.Append('\r');
            Control(cell.Column, 'C');
        }

        Control(Math.Abs(cell.Row - _row), cell.Row < _row ? 'A' : 'B');
        (_row, _column) = (cell.Row, cell.Column);
    }

    public void GoBelow(int row)
    {
        if (_row != row)
        {
            MoveTo(new Cell { Row = row });
        }

        _output.Append("\r\n"u8);
    }

    public void Write(ReadOnlySpan<Cell> cells)
    {
        Style style = Style.Plain;
        for (int i = 0; i < cells.Length; i++)
        {
            Cell cell = cells[i];
            if (cell.Style != style && !(style == Style.Plain && cell.Style == Style.Prompt))
            {
                _output.Append(Styles.Sequence(cell.Style, Colour));
            }

            style = cell.Style;

            // A space makes the terminal wrap. It must stay: some terminals part a row from the one above if it is erased whole.
            bool forcesWrap = cell.EndsLine && cell.Row > _row;
            Control(IsComposed(cell) && cell.Column > 0 ? cell.Width : 0, 'X');
            _output.Append(forcesWrap ? " "u8 : cell.Text.Span);
            (_row, _column) = (cell.Row, forcesWrap ? 1 : cell.Column + cell.Width);
            if (cell.EndsLine && i < cells.Length - 1)
            {
                // The next row is erased whole, or tmux would still take it for the rest of a line that was longer.
                _output.Append(_column < Columns ? "\e[K"u8 : default);
                _output.Append("\r\n\e[K"u8);
                (_row, _column) = (_row + 1, 0);
            }
            else if (IsComposed(cell) && _column < Columns)
            {
                // Terminals disagree on the width of a composed emoji. What follows it should still line up.
                Control(_column + 1, 'G');
            }
        }

        _output.Append(style == Style.Plain ? default : Styles.Sequence(Style.Plain, Colour));
    }

    /// <param name="lastRow">The lowest row that has anything on it.</param>
    public void EraseRest(int lastRow)
    {
        // After a full row, erasing would take its last character too.
        if (_column == Columns && lastRow > _row)
        {
            MoveTo(new Cell { Row = _row + 1 });
        }

        _output.Append(_column < Columns ? "\e[J"u8 : default);
    }

    /// <summary>Erases from the first row down.</summary>
    public void EraseAll()
    {
        MoveTo(default);

        // In two steps, because tmux copies a screen that is erased from its corner into its scrollback.
        _output.Append("\e[C\e[J\r\e[K"u8);
    }

    public void ClearScreen() => _output.Append("\e[H\e[2J"u8);

    public void BracketPaste(bool wanted)
    {
        _output.Append(wanted == _pasteIsBracketed ? default : wanted ? "\e[?2004h"u8 : "\e[?2004l"u8);
        _pasteIsBracketed = wanted;
    }

    public void Flush()
    {
        if (_output.Length > 0)
        {
            terminal.Write(_output.Span);
            _output.Clear();
        }
    }

    private static bool IsComposed(Cell cell) => cell is { Width: > 0, Text.Length: > 4 };

    private void Control(int count, char command)
    {
        if (count > 0)
        {
            _output.Append("\e["u8);
            _output.AppendNumber(count);
            _output.Append(command);
        }
    }
}
