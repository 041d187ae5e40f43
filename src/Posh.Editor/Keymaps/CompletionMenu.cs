using Posh.Text;

namespace Posh.Editor;

/// <summary>What Tab does: it inserts as much as is certain, and offers the rest in a menu.</summary>
/// <param name="tail">The rest of the word, after the cursor. A candidate takes its place too.</param>
internal sealed class CompletionMenu(EditSession session, Completions completions, ByteString tail)
{
    private readonly EditBuffer _buffer = session.Buffer;
    private readonly CandidateGrid _grid = new(completions.Candidates);
    private int _selected = CandidateGrid.NoSelection;

    private bool HasSelection => _selected != CandidateGrid.NoSelection;

    private ReadOnlySpan<byte> Following => _buffer.Span[_buffer.Cursor..];

    /// <param name="function">Which of the completing functions was asked for.</param>
    public static void Complete(EditSession session, Function function)
    {
        Completions all = session.Complete(onlyPathnames: function == Function.CompleteFilename);
        Completions completions = WordTail.Fit(all, session.Buffer, out ByteString tail);
        CompletionMenu? menu = completions.Candidates.Count > 0 ? new CompletionMenu(session, completions, tail) : null;
        if (menu is null)
        {
            session.Alert();
        }
        else if (completions.Candidates is [var only] && function != Function.PossibleCompletions)
        {
            menu.Insert(only.Text, tail.Length);
            menu.End(only);
        }
        else
        {
            menu.Run(function);
        }
    }

    /// <summary>A closing quote or a space that is there already is stepped over.</summary>
    private void End(Candidate candidate) =>
        _buffer.Replace(_buffer.Cursor, _buffer.Cursor + Following.CommonPrefixLength(candidate.Ending), candidate.Ending);

    private void Run(Function function)
    {
        if (function is Function.Complete or Function.CompleteFilename && !completions.Common.IsEmpty)
        {
            Insert(completions.Common);
        }

        ByteString typed = _buffer.Text[completions.Start.._buffer.Cursor];
        if (function is Function.MenuComplete or Function.MenuCompleteBackward)
        {
            Step(function == Function.MenuComplete ? 1 : -1);
        }

        session.View.Footer = layout => _grid.AddTo(layout, _selected, Math.Max(2, session.View.Screen.Rows / 2));
        Key key;
        while (StepFor(key = session.ReadKey()) is { } step)
        {
            Step(step);
        }

        session.View.Footer = null;
        if (HasSelection && (key.Name == "Enter" || key.Character == ' '))
        {
            End(completions.Candidates[_selected]);
        }
        else if (key.Name == "Ctrl-G" || (key.Name == "Escape" && !session.IsVi))
        {
            Insert(HasSelection ? typed + tail : typed);
            _buffer.Cursor = completions.Start + typed.Length;
        }
        else
        {
            session.PassOn(key);
        }
    }

    private int? StepFor(Key key) => key.Name switch
    {
        _ when session.Bindings.Find(session.IsVi ? Keymap.ViInsert : Keymap.Emacs, KeyBindings.BytesOf(key))?.Function
            is (Function.Complete or Function.MenuComplete or Function.MenuCompleteBackward) and var bound =>
            bound == Function.MenuCompleteBackward ? -1 : 1,
        "Tab" or "Down" or "Ctrl-N" => 1,
        "Shift-Tab" => -1,
        "Up" or "Ctrl-P" when HasSelection => -1,
        "Right" when HasSelection => _grid.RowsAt(session.View.Screen.Columns),
        "Left" when HasSelection => -_grid.RowsAt(session.View.Screen.Columns),
        _ => null,
    };

    private void Step(int step)
    {
        int count = completions.Candidates.Count, replaced = HasSelection ? 0 : tail.Length;
        _selected = HasSelection ? (_selected + step + count) % count : step > 0 ? 0 : count - 1;
        Insert(completions.Candidates[_selected].Text, replaced);
    }

    /// <param name="replaced">How many bytes after the cursor go too.</param>
    private void Insert(ByteString text, int replaced = 0) => _buffer.Replace(completions.Start, _buffer.Cursor + replaced, text);
}
