using Posh.Text;

namespace Posh.Editor;

/// <summary>What Tab does: it inserts as much as is certain, and offers the rest in a menu.</summary>
internal sealed class CompletionMenu(EditSession session, Completions completions)
{
    private readonly EditBuffer _buffer = session.Buffer;
    private readonly CandidateGrid _grid = new(completions.Candidates, fitting: 95);
    private int _selected = CandidateGrid.NoSelection;

    private bool HasSelection => _selected != CandidateGrid.NoSelection;

    public static void Complete(EditSession session)
    {
        Completions completions = session.Complete();
        switch (completions.Candidates)
        {
            case []:
                session.Alert();
                break;
            case [var only]:
                Choose(session.Buffer, completions.Start, only);
                break;
            default:
                new CompletionMenu(session, completions).Run();
                break;
        }
    }

    private static void Choose(EditBuffer buffer, int start, Candidate candidate)
    {
        // A closing quote or a space that is there already is stepped over.
        int present = buffer.Span[buffer.Cursor..].CommonPrefixLength(candidate.Ending);
        buffer.Replace(start, buffer.Cursor + present, candidate.Text + candidate.Ending);
    }

    private void Run()
    {
        if (!completions.Common.IsEmpty)
        {
            Insert(completions.Common);
        }

        ByteString typed = _buffer.Text[completions.Start.._buffer.Cursor];
        session.View.Footer = layout => _grid.AddTo(layout, _selected, Math.Max(2, session.View.Screen.Rows / 2));
        Key key;
        while (StepFor(key = session.ReadKey()) is { } step)
        {
            int count = completions.Candidates.Count;
            _selected = HasSelection ? (_selected + step + count) % count : step > 0 ? 0 : count - 1;
            Insert(completions.Candidates[_selected].Text);
        }

        session.View.Footer = null;
        if (HasSelection && (key.Name == "Enter" || key.Character == ' '))
        {
            Choose(_buffer, completions.Start, completions.Candidates[_selected]);
        }
        else if (key.Name == "Ctrl-G" || (key.Name == "Escape" && !session.IsVi))
        {
            Insert(typed);
        }
        else
        {
            session.PassOn(key);
        }
    }

    private int? StepFor(Key key) => key.Name switch
    {
        "Tab" or "Down" or "Ctrl-N" => 1,
        "Shift-Tab" => -1,
        "Up" or "Ctrl-P" when HasSelection => -1,
        "Right" when HasSelection => _grid.RowsAt(session.View.Screen.Columns),
        "Left" when HasSelection => -_grid.RowsAt(session.View.Screen.Columns),
        _ => null,
    };

    private void Insert(ByteString text) => _buffer.Replace(completions.Start, _buffer.Cursor, text);
}
