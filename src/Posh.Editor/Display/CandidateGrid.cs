using Posh.Text;

namespace Posh.Editor;

/// <summary>Candidates in columns, ordered down and then across, as <c>ls</c> does.</summary>
internal sealed class CandidateGrid(IReadOnlyList<Candidate> candidates)
{
    public const int NoSelection = -1;

    private const int Gap = 2;

    /// <summary>When the candidates do not all fit, columns are made for this percentage of them, and the others are cut short.</summary>
    private const int UsualShare = 95;

    private readonly int[] _widths = [.. candidates.Select(candidate => Layout.Measure(candidate.Label)).Order()];

    /// <summary>With descriptions, each candidate has a row.</summary>
    private readonly bool _isDescribed = candidates.Any(candidate => !candidate.Description.IsEmpty);

    private int _top, _width;

    public int RowsAt(int screenColumns)
    {
        int columns = _isDescribed ? 1 : Math.Max(1, (screenColumns - 1 + Gap) / (_width + Gap));
        return (candidates.Count + columns - 1) / columns;
    }

    /// <summary>Adds at most <paramref name="height"/> lines, scrolled so that the selection is among them.</summary>
    public void AddTo(Layout layout, int selected = NoSelection, int height = int.MaxValue)
    {
        _width = _widths[^1];
        if (_isDescribed ? _width > layout.Columns / 3 : RowsAt(layout.Columns) > height)
        {
            _width = _widths[(int)((long)_widths.Length * UsualShare / 100)];
        }

        int rows = RowsAt(layout.Columns), shown = rows <= height ? rows : Math.Max(1, height - 1);
        int selectedRow = Math.Max(selected, 0) % rows;
        _top = Math.Min(Math.Clamp(_top, Math.Max(0, selectedRow - shown + 1), selectedRow), rows - shown);
        for (int row = _top; row < _top + shown; row++)
        {
            for (int index = row; index < candidates.Count; index += rows)
            {
                (ByteString label, ByteString description) = (candidates[index].Label, candidates[index].Description);
                int room = Math.Min(rows == candidates.Count ? int.MaxValue : _width, layout.Columns - 1);
                int used = AddCutShort(layout, label, index == selected ? Style.Marked : Style.Plain, room);
                int gap = Math.Max(_width - used, 0) + Gap, rest = layout.Columns - 1 - used - gap;
                bool describes = !description.IsEmpty && rest > Gap;
                layout.AddSpaces(index + rows < candidates.Count || describes ? gap : 0, Style.Plain);
                AddCutShort(layout, describes ? description : default, Style.Suggestion, Math.Max(rest, 0));
            }

            layout.EndLine();
        }

        if (shown < rows)
        {
            layout.AddText($"rows {_top + 1} to {_top + shown} of {rows}", Style.Suggestion, layout.Columns - 1);
            layout.EndLine();
        }
    }

    /// <summary>Returns the columns that it took.</summary>
    private static int AddCutShort(Layout layout, ByteString text, Style style, int room) => Layout.Measure(text) <= room
        ? layout.AddText(text, style)
        : layout.AddText(text, style, room - 1) + layout.AddText("…", style);
}
