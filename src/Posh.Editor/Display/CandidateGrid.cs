namespace Posh.Editor;

/// <summary>Candidates in columns, ordered down and then across, as <c>ls</c> does.</summary>
internal sealed class CandidateGrid(IReadOnlyList<Candidate> candidates)
{
    public const int NoSelection = -1;

    private const int Gap = 2;

    private readonly int _widest = candidates.Max(candidate => Layout.Measure(candidate.Label));
    private int _top;

    public int RowsAt(int screenColumns)
    {
        int columns = Math.Max(1, (screenColumns - 1 + Gap) / (_widest + Gap));
        return (candidates.Count + columns - 1) / columns;
    }

    /// <summary>Adds at most <paramref name="height"/> lines, scrolled so that the selection is among them.</summary>
    public void AddTo(Layout layout, int selected = NoSelection, int height = int.MaxValue)
    {
        int rows = RowsAt(layout.Columns), shown = rows <= height ? rows : Math.Max(1, height - 1);
        int selectedRow = Math.Max(selected, 0) % rows;
        _top = Math.Min(Math.Clamp(_top, Math.Max(0, selectedRow - shown + 1), selectedRow), rows - shown);
        for (int row = _top; row < _top + shown; row++)
        {
            for (int index = row; index < candidates.Count; index += rows)
            {
                layout.AddText(candidates[index].Label, index == selected ? Style.Marked : Style.Plain, layout.Columns - 1);
                if (index + rows < candidates.Count)
                {
                    layout.AddSpaces(_widest + Gap - Layout.Measure(candidates[index].Label), Style.Plain);
                }
            }

            layout.EndLine();
        }

        if (shown < rows)
        {
            layout.AddText($"rows {_top + 1} to {_top + shown} of {rows}", Style.Suggestion, layout.Columns - 1);
            layout.EndLine();
        }
    }
}
