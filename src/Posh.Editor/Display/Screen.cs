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

    /// <summary>The first rows, which a resize has pushed off the top. They are not painted again while they stay the same.</summary>
    private int _rowsOutOfReach;
    private Cell[]? _outOfReach = [];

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
    /// <param name="findCursor">Asks the terminal how many rows are above its cursor.</param>
    public void Resize(Func<int?> findCursor)
    {
        Measure();
        Cell[] cells = [.. _outOfReach ?? [], .. _shown];
        (int row, int column, int cursor) = (0, 0, cells.Length - _shown.Length + _cursorCell);
        for (int i = 0; i < cells.Length && i <= cursor; i++)
        {
            bool forcedWrap = cells[i] is { EndsLine: true, Column: 0 } && i > 0 && !cells[i - 1].EndsLine;
            if (column + (forcedWrap ? 1 : cells[i].Width) > Columns || (cells[i].EndsLine && i < cursor))
            {
                (row, column) = (row + 1, 0);
            }

            column += cells[i].Width;
        }

        int lost = row > 0 && _top == _rowsOutOfReach && findCursor() is { } above ? row - above : 0;
        (_row, _column) = (row, -1);
        if (lost <= 0)
        {
            Erase();
            return;
        }

        MoveTo(new Cell { Row = lost });
        Forget();
        (_rowsOutOfReach, _outOfReach) = (lost, null);
    }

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

    /// <summary>The rows out of reach, unless they have changed or <paramref name="neededRow"/> is among them.</summary>
    private int RowsToSpare(Layout layout, int neededRow)
    {
        _outOfReach ??= [.. layout.Cells[..CountAbove(layout.Cells, _rowsOutOfReach)]];
        if (neededRow < _rowsOutOfReach || !layout.Cells.StartsWith(_outOfReach))
        {
            (_rowsOutOfReach, _outOfReach) = (0, []);
        }

        return _rowsOutOfReach;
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
                _output.Append(_column < Columns ? "\e[K\r\n"u8 : "\r\n"u8);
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

    private void Forget() => (_shown, _cursorCell, _top, _row, _column, _rowsOutOfReach, _outOfReach) = ([], 0, 0, 0, 0, 0, []);

    private void Flush()
    {
        if (_output.Length > 0)
        {
            terminal.Write(_output.Span);
            _output.Clear();
        }
    }
}
