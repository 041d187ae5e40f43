using Posh.Text;
using static Posh.Editor.Function;

namespace Posh.Editor;

/// <summary>The functions that move through the text and the history.</summary>
internal sealed class Moving(EditSession session)
{
    private readonly EditBuffer _buffer = session.Buffer;
    private readonly HistoryWalk _walk = session.Walk;

    /// <summary>Until the cursor moves in a recalled command, Up goes past it rather than through its lines.</summary>
    private bool IsBrowsing => _walk.ShowsHistory && _buffer.Cursor == _buffer.Length;

    /// <summary>False if there is nowhere to go, or the function is no motion.</summary>
    public bool Run(Function function, int? count) => function switch
    {
        BackwardChar => GoTo(_buffer.Previous),
        BeginningOfLine => GoTo(_buffer.LineStart),
        BackwardWord => GoTo(Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric)),
        ForwardChar => GoTo(_buffer.Next, session.View.Suggestion),
        EndOfLine => GoTo(_buffer.LineEnd, session.View.Suggestion),
        ForwardWord => GoTo(
            Words.EndAfter(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric),
            session.View.Suggestion[..Words.EndAfter(session.View.Suggestion, 0, WordKind.Alphanumeric)]),
        CharacterSearch or CharacterSearchBackward => GoToCharacter(function == CharacterSearch, Math.Abs(count ?? 1)),
        HistorySearchBackward or HistorySubstringSearchBackward or PreviousHistory when !IsBrowsing && _buffer.MoveVertically(-1) => true,
        HistorySearchBackward or HistorySubstringSearchBackward => _walk.Older(anywhere: function == HistorySubstringSearchBackward),
        PreviousHistory => _walk.GoTo(_walk.Current - 1),
        HistorySearchForward or HistorySubstringSearchForward or NextHistory => _buffer.MoveVertically(1) || _walk.Newer(),
        BeginningOfHistory => _walk.GoTo(session.History.First),
        EndOfHistory => _walk.GoTo(_walk.EditLine),
        _ => false,
    };

    private bool GoToCharacter(bool forwards, int count)
    {
        Key key = session.ReadKey();
        if (key.Name != Key.Text)
        {
            session.GiveUp(key);
            return false;
        }

        return _buffer.FindInLine(key.Bytes, forwards, count) is { } found && GoTo(found);
    }

    /// <param name="suggestion">What the motion takes at the end of the text.</param>
    private bool GoTo(int target, ByteString suggestion = default)
    {
        _buffer.Cursor = target;
        _buffer.Insert(suggestion);
        return true;
    }
}
