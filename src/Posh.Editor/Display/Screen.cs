using Posh.Text;

namespace Posh.Editor;

/// <summary>
/// Keeps the terminal showing a layout, by rewriting from the first cell that changed. Long lines are left for the
/// terminal to wrap, so that they copy and reflow as one line.
/// </summary>
internal sealed class Screen(ITerminal terminal)
{
    private readonly ByteBuffer _output = new();

    /// <summary>What is on the terminal. Rows count from the first that is shown.</summary>
    private Cell[] _shown = [];
    private int _cursorCell;

    /// <summary>The row of the layout that is shown first, when it is taller than the terminal.</summary>
    private int _top;

    /// <summary>What a resize has pushed off the top. It can no longer be changed, but another resize may bring it back.</summary>
    private Cell[] _outOfReach = [];

    /// <summary>The layout has not changed in the rows that are out of reach, so they need not be painted again.</summary>
    private bool _continuesOutOfReach;

    /// <summary>Where the terminal's cursor is. After a full row, the column is one past the last.</summary>
    private int _row, _column;
    private bool _pasteIsBracketed;

    public int Columns { get; private set; }

    public int Rows { get; private set; }

    public bool Colour { get; set; }

    /// <summary>Starts on a fresh line, and keeps output that ended without a newline.</summary>
    public void Open()
    {
        Measure();

        // From the first column this just fills the row. From any other it wraps, and the mark stays behind.
        _output.Append("\e[0;7m%\e[0m"u8);
        _output.AppendRepeated(' ', Columns - 1);
        _output.Append("\r\e[K"u8);
        Forget();
    }

    public void Close()
    {
        BracketPaste(false);
        Flush();
    }

    /// <summary>Shows as much as fits around the cursor, and as far down as it can if <paramref name="showEnd"/>.</summary>
    public void Paint(Layout layout, bool showEnd)
    {
        int cursorRow = layout.Cells[layout.Cursor].Row, lowestTop = Math.Max(0, layout.Row - Rows);
        int highestTop = Math.Max(RowsToSpare(layout, cursorRow), cursorRow - Rows + 1);
        _top = Math.Clamp(showEnd ? lowestTop : Math.Min(_top, lowestTop), highestTop, cursorRow);
        int first = CountAbove(layout.Cells, _top);
        Cell[] cells = Raise(layout.Cells[first..CountAbove(layout.Cells, _top + Rows)], _top);
        BracketPaste(true);
        Update(cells);
        _cursorCell = layout.Cursor - first;
        MoveTo(cells[_cursorCell]);
        Flush();
    }

    /// <summary>Shows the whole layout, however tall, and goes to the line below it.</summary>
    public void Leave(Layout layout)
    {
        BracketPaste(false);
        int top = RowsToSpare(layout, layout.Row - 1);
        Update(Raise(layout.Cells[CountAbove(layout.Cells, top)..], top));
        if (_row != _shown[^1].Row)
        {
            MoveTo(_shown[^1] with { Column = 0 });
        }

        _output.Append("\r\n"u8);
        Forget();
        Flush();
    }

    /// <summary>Takes away what was painted.</summary>
    public void Erase()
    {
        MoveTo(default);

        // In two steps, because tmux copies a screen that is erased from its corner into its scrollback.
        _output.Append("\e[C\e[J\r\e[K"u8);
        Forget();
    }

    public void Clear()
    {
        _output.Append("\e[H\e[2J"u8);
        Measure();
        Forget();
    }

    /// <summary>The terminal has wrapped the lines anew, so the cursor's row is found by doing the same.</summary>
    /// <param name="findCursor">Asks the terminal where its cursor is, counting from 0.</param>
    public void Resize(Func<(int Row, int Column)?> findCursor)
    {
        Measure();
        Cell[] cells = Rewrap([.. _outOfReach, .. _shown]);
        Cell cursor = cells.ElementAtOrDefault(_outOfReach.Length + _cursorCell);
        int lost = cells is [.., { Row: > 0 }] && findCursor() is { } found ? RowsLost(cursor, found) : 0;
        (_row, _column) = (Math.Max(cursor.Row, lost), -1);
        if (lost <= 0)
        {
            Erase();
            return;
        }

        MoveTo(new Cell { Row = lost });
        Forget();
        (_outOfReach, _continuesOutOfReach) = (cells[..CountAbove(cells, lost)], true);
    }

    /// <summary>
    /// tmux puts the cursor in the corner if its row has gone too. Rows below that may have gone with it, but too few are
    /// better than too many: those would later be erased from what commands have printed.
    /// </summary>
    private static int RowsLost(Cell cursor, (int Row, int Column) found) =>
        cursor.Row - found.Row + (found == (0, 0) && cursor.Column > 0 ? 1 : 0);

    private static bool IsComposed(Cell cell) => cell is { Width: > 0, Text.Length: > 4 };

    private static Cell[] Raise(ReadOnlySpan<Cell> cells, int rows)
    {
        Cell[] raised = [.. cells];
        foreach (ref Cell cell in raised.AsSpan())
        {
            cell = cell with { Row = cell.Row - rows };
        }

        return raised;
    }

    private static int CountAbove(ReadOnlySpan<Cell> cells, int row)
    {
        int count = 0;
        while (count < cells.Length && cells[count].Row < row)
        {
            count++;
        }

        return count;
    }

    /// <summary>Puts cells where the terminal has them at its present width.</summary>
    private Cell[] Rewrap(Cell[] cells)
    {
        (int row, int column, bool startsLine) = (0, 0, true);
        foreach (ref Cell cell in cells.AsSpan())
        {
            bool forcedWrap = cell is { EndsLine: true, Column: 0 } && !startsLine;
            (row, column) = column + (forcedWrap ? 1 : cell.Width) > Columns ? (row + 1, 0) : (row, column);
            cell = cell with { Row = row, Column = (ushort)column };
            startsLine = cell.EndsLine;
            (row, column) = startsLine ? (row + 1, 0) : (row, column + cell.Width);
        }

        return cells;
    }

    /// <summary>The rows out of reach, unless they have changed or <paramref name="neededRow"/> is among them.</summary>
    private int RowsToSpare(Layout layout, int neededRow)
    {
        int rows = _outOfReach is [.., var last] ? last.Row + 1 : 0;
        _continuesOutOfReach &= neededRow >= rows && layout.Cells[..CountAbove(layout.Cells, rows)].SequenceEqual(_outOfReach);
        return _continuesOutOfReach ? rows : 0;
    }

    private void Update(Cell[] cells)
    {
        int same = cells.AsSpan().CommonPrefixLength(_shown);
        if (same < cells.Length || same < _shown.Length)
        {
            int start = Math.Max(0, Math.Min(same, Math.Min(cells.Length, _shown.Length) - 1));
            while (start > 0 && !CanStartAt(cells[start - 1], cells[start]))
            {
                start--;
            }

            MoveTo(cells[start]);
            Write(cells.AsSpan(start));
            EraseRest();
        }

        _shown = cells;
    }

    /// <summary>Not in the middle of a prompt's colours, nor where the terminal has to do the wrapping.</summary>
    private bool CanStartAt(Cell before, Cell cell) =>
        !(before.Style == Style.Prompt && cell.Style == Style.Prompt)
        && (before.EndsLine || before.Column + before.Width < Columns);

    private void Write(ReadOnlySpan<Cell> cells)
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

    private void EraseRest()
    {
        // After a full row, erasing would take its last character too.
        if (_column == Columns && _shown is [.., var last] && last.Row > _row)
        {
            MoveTo(new Cell { Row = _row + 1 });
        }

        _output.Append(_column < Columns ? "\e[J"u8 : default);
    }

    private void MoveTo(Cell cell)
    {
        if (cell.Column != _column || _column >= Columns)
        {
            _output.Append('\r');
            Control(cell.Column, 'C');
        }

        Control(Math.Abs(cell.Row - _row), cell.Row < _row ? 'A' : 'B');
        (_row, _column) = (cell.Row, cell.Column);
    }

    private void Control(int count, char command)
    {
        if (count > 0)
        {
            _output.Append("\e["u8);
            _output.AppendNumber(count);
            _output.Append(command);
        }
    }

    private void BracketPaste(bool wanted)
    {
        _output.Append(wanted == _pasteIsBracketed ? default : wanted ? "\e[?2004h"u8 : "\e[?2004l"u8);
        _pasteIsBracketed = wanted;
    }

    private void Measure()
    {
        (int columns, int rows) = terminal.Size;
        (Columns, Rows) = (Math.Clamp(columns, 2, ushort.MaxValue), Math.Max(rows, 1));
    }

    private void Forget() => (_shown, _cursorCell, _top, _row, _column, _outOfReach) = ([], 0, 0, 0, 0, []);

    private void Flush()
    {
        if (_output.Length > 0)
        {
            terminal.Write(_output.Span);
            _output.Clear();
        }
    }
}
