namespace Posh.Editor;

/// <summary>
/// Keeps the terminal showing a layout, by rewriting from the first cell that changed. Long lines are left for the
/// terminal to wrap, so that they copy and reflow as one line.
/// </summary>
internal sealed class Screen(ITerminal terminal)
{
    private readonly Pen _pen = new(terminal);

    /// <summary>What is on the terminal. Rows count from the first that is shown.</summary>
    private Cell[] _shown = [];
    private int _cursorCell;

    /// <summary>The row of the layout that is shown first, when it is taller than the terminal.</summary>
    private int _top;

    /// <summary>What a resize has pushed off the top. It can no longer be changed, but another resize may bring it back.</summary>
    private Cell[] _outOfReach = [];

    /// <summary>The layout has not changed in the rows that are out of reach, so they need not be painted again.</summary>
    private bool _continuesOutOfReach;

    public int Columns => _pen.Columns;

    public int Rows { get; private set; }

    public bool Colour { get => _pen.Colour; set => _pen.Colour = value; }

    /// <summary>Starts on a fresh line, and keeps output that ended without a newline.</summary>
    public void Open()
    {
        Measure();
        _pen.StartLine();
        Forget();
    }

    public void Close()
    {
        _pen.BracketPaste(false);
        _pen.Flush();
    }

    /// <summary>Shows as much as fits around the cursor, and as far down as it can if <paramref name="showEnd"/>.</summary>
    public void Paint(Layout layout, bool showEnd)
    {
        int cursorRow = layout.Cells[layout.Cursor].Row, lowestTop = Math.Max(0, layout.Row - Rows);
        int highestTop = Math.Max(RowsToSpare(layout, cursorRow), cursorRow - Rows + 1);
        _top = Math.Clamp(showEnd ? lowestTop : Math.Min(_top, lowestTop), highestTop, cursorRow);
        int first = CountAbove(layout.Cells, _top);
        Cell[] cells = Raise(layout.Cells[first..CountAbove(layout.Cells, _top + Rows)], _top);
        _pen.BracketPaste(true);
        Update(cells);
        _cursorCell = layout.Cursor - first;
        _pen.MoveTo(cells[_cursorCell]);
        _pen.Flush();
    }

    /// <summary>Shows the whole layout, however tall, and goes to the line below it.</summary>
    public void Leave(Layout layout)
    {
        _pen.BracketPaste(false);
        int top = RowsToSpare(layout, layout.Row - 1);
        Update(Raise(layout.Cells[CountAbove(layout.Cells, top)..], top));
        _pen.GoBelow(_shown[^1].Row);
        Forget();
        _pen.Flush();
    }

    /// <summary>Takes away what was painted.</summary>
    public void Erase()
    {
        _pen.EraseAll();
        Forget();
    }

    public void Clear()
    {
        _pen.ClearScreen();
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
        _pen.Assume(Math.Max(cursor.Row, lost), Pen.UnknownColumn);
        if (lost <= 0)
        {
            Erase();
            return;
        }

        _pen.MoveTo(new Cell { Row = lost });
        Forget();
        (_outOfReach, _continuesOutOfReach) = (cells[..CountAbove(cells, lost)], true);
    }

    /// <summary>
    /// tmux puts the cursor in the corner if its row has gone too. Rows below that may have gone with it, but too few are
    /// better than too many: those would later be erased from what commands have printed.
    /// </summary>
    private static int RowsLost(Cell cursor, (int Row, int Column) found) =>
        cursor.Row - found.Row + (found == (0, 0) && cursor.Column > 0 ? 1 : 0);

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

            _pen.MoveTo(cells[start]);
            _pen.Write(cells.AsSpan(start));
            _pen.EraseRest(lastRow: _shown is [.., var last] ? last.Row : 0);
        }

        _shown = cells;
    }

    /// <summary>Not in the middle of a prompt's colours, nor where the terminal has to do the wrapping.</summary>
    private bool CanStartAt(Cell before, Cell cell) =>
        !(before.Style == Style.Prompt && cell.Style == Style.Prompt)
        && (before.EndsLine || before.Column + before.Width < Columns);

    private void Measure()
    {
        (int columns, int rows) = terminal.Size;
        (_pen.Columns, Rows) = (Math.Clamp(columns, 2, ushort.MaxValue), Math.Max(rows, 1));
    }

    private void Forget()
    {
        (_shown, _cursorCell, _top, _outOfReach) = ([], 0, 0, []);
        _pen.Assume(0, 0);
    }
}
