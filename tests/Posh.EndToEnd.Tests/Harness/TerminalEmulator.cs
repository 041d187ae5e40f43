using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>Enough of an xterm to tell what a user would see. Like most terminals, it wraps lines anew when resized.</summary>
public sealed partial class TerminalEmulator(int columns, int rows)
{
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private List<Line> lines = [new()];
    private string unfinished = "";
    private string style = "";

    /// <summary>How many lines have scrolled off the top.</summary>
    private int top;

    /// <summary>The cursor, counted from the first line ever. After a full row its column is one past the last.</summary>
    private int row, column;

    public (int Columns, int Rows) Size => (columns, rows);

    public (int Row, int Column) Cursor => (row - top, Math.Min(column, columns - 1));

    public int Bells { get; private set; }

    /// <summary>What the terminal would send back.</summary>
    public Queue<string> Replies { get; } = [];

    public bool BracketsPaste { get; private set; }

    /// <summary>The visible lines, without blanks at their ends or blank lines at the bottom.</summary>
    public string Text => Join(lines.Skip(top));

    public string TextWithScrollback => Join(lines);

    public string CursorLine => lines[row].ToString();

    /// <summary>The SGR parameters, such as <c>1;34</c>, at the start of the last place that shows the text.</summary>
    public string? StyleOf(string text) =>
        lines.SelectMany(line => line.Cells.Where((_, index) => line.From(index).StartsWith(text, StringComparison.Ordinal)))
            .LastOrDefault()?.Style;

    public void Feed(ReadOnlySpan<byte> bytes)
    {
        char[] characters = new char[bytes.Length + 4];
        string text = unfinished + new string(characters, 0, decoder.GetChars(bytes, characters, flush: false));
        int index = 0;
        for (Match token; (token = Token().Match(text, index)).Success; index += token.Length)
        {
            Obey(token);
        }

        unfinished = text[index..];
    }

    public void Resize(int newColumns, int newRows)
    {
        (List<Line> old, int oldRow, int oldColumn) = (lines, row, column);
        (columns, rows, lines, top, row, column) = (newColumns, newRows, [new()], 0, 0, 0);
        (int Row, int Column) cursor = default;
        for (int i = 0; i < old.Count && (i <= oldRow || old.Skip(i).Any(line => line.Cells.Count > 0)); i++)
        {
            if (i > 0 && !old[i - 1].Wraps)
            {
                LineFeed();
                column = 0;
            }

            for (int j = 0; j < old[i].Cells.Count; j++)
            {
                Cell cell = old[i].Cells[j];
                if (cell.Text != "")
                {
                    Print(cell);
                    cursor = (i, j) == (oldRow, oldColumn) ? (row, column - WidthOf(cell.Text)) : cursor;
                }
            }

            cursor = i == oldRow && oldColumn >= old[i].Cells.Count ? (row, column) : cursor;
        }

        (row, column) = (Math.Max(cursor.Row, top), cursor.Column);
    }

    [GeneratedRegex(@"\G(?:\e\[(?<parameters>[ -?]*)(?<final>[@-~])|\e\][^\a\e]*(?:\a|\e\\)|\e[ -/]*[0-Z\\^-~]|[\uD800-\uDBFF].|[^\e])")]
    private static partial Regex Token();

    private static string Join(IEnumerable<Line> lines) => string.Join('\n', lines).TrimEnd('\n');

    private static int WidthOf(string character) => Rune.GetRuneAt(character, 0) switch
    {
        var rune when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        { Value: (>= 0x3000 and <= 0x9FFF) or (>= 0x1F300 and <= 0x1FAFF) } => 2,
        _ => 1,
    };

    private void Obey(Match token)
    {
        switch (token.Value[0])
        {
            case '\e' when token.Groups["final"].Success:
                Control(token.Groups["final"].Value[0], token.Groups["parameters"].Value);
                break;
            case '\r':
                column = 0;
                break;
            case '\n':
                LineFeed();
                break;
            case '\t':
                column = Math.Min(columns - 1, ((column / 8) + 1) * 8);
                break;
            case '\b':
                column = Math.Max(0, Cursor.Column - 1);
                break;
            case '\a':
                Bells++;
                break;
            case >= ' ':
                Print(new Cell(token.Value, style));
                break;
        }
    }

    private void Control(char final, string parameters)
    {
        int count = int.TryParse(parameters, out int number) ? number : 1;
        (int screenRow, int screenColumn) = Cursor;
        switch (final)
        {
            case 'A' or 'B':
                MoveTo(screenRow + (final == 'A' ? -count : count), screenColumn);
                break;
            case 'C' or 'D':
                MoveTo(screenRow, screenColumn + (final == 'D' ? -count : count));
                break;
            case 'G':
                MoveTo(screenRow, count - 1);
                break;
            case 'H':
                MoveTo(0, 0);
                break;
            case 'J' when count == 2:
                lines.Skip(top).ToList().ForEach(line => line.EraseFrom(0));
                break;
            case 'J' or 'K':
                lines[row].EraseFrom(screenColumn);
                lines.RemoveRange(row + 1, final == 'J' ? lines.Count - row - 1 : 0);
                break;
            case 'm':
                style = string.Join(';', $"{style};{(parameters == "" ? "0" : parameters)}".Split(';').Reverse()
                    .TakeWhile(part => part is not ("0" or "")).Reverse());
                break;
            case 'n' when count == 6:
                Replies.Enqueue($"\e[{screenRow + 1};{screenColumn + 1}R");
                break;
            case 'h' or 'l' when parameters == "?2004":
                BracketsPaste = final == 'h';
                break;
        }
    }

    private void MoveTo(int screenRow, int screenColumn)
    {
        (row, column) = (top + Math.Clamp(screenRow, 0, rows - 1), Math.Clamp(screenColumn, 0, columns - 1));
        while (lines.Count <= row)
        {
            lines.Add(new Line());
        }
    }

    private void LineFeed()
    {
        top += row - top == rows - 1 ? 1 : 0;
        MoveTo(row + 1 - top, column);
    }

    private void Print(Cell cell)
    {
        int width = WidthOf(cell.Text);
        if (width == 0)
        {
            lines[row].Combine(column - 1, cell.Text);
            return;
        }

        if (column + width > columns)
        {
            lines[row].Wraps = true;
            LineFeed();
            column = 0;
        }

        lines[row].Set(column++, cell);
        if (width == 2)
        {
            lines[row].Set(column++, cell with { Text = "" });
        }
    }

    /// <summary>The second half of a wide character has no text.</summary>
    private sealed record Cell(string Text, string Style);

    private sealed class Line
    {
        public List<Cell> Cells { get; } = [];

        public bool Wraps { get; set; }

        public void Set(int index, Cell cell)
        {
            Cells.AddRange(Enumerable.Repeat(new Cell(" ", ""), Math.Max(0, index + 1 - Cells.Count)));
            Cells[index] = cell;
        }

        public void Combine(int index, string mark)
        {
            if (index >= 0 && index < Cells.Count)
            {
                Cells[index] = Cells[index] with { Text = Cells[index].Text + mark };
            }
        }

        public void EraseFrom(int index)
        {
            Cells.RemoveRange(Math.Min(index, Cells.Count), Math.Max(0, Cells.Count - index));
            Wraps = false;
        }

        public string From(int index) => string.Concat(Cells.Skip(index).Select(cell => cell.Text));

        public override string ToString() => From(0).TrimEnd(' ');
    }
}
