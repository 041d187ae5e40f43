using Posh.Text;

namespace Posh.Editor;

/// <summary>The keys that mean the same in emacs mode and in vi mode.</summary>
internal sealed class SharedKeys(EditSession session)
{
    private readonly EditBuffer _buffer = session.Buffer;

    public void Handle(Key key)
    {
        switch (key.Name)
        {
            case Key.Text or Key.Paste:
                _buffer.Insert(key.Bytes);
                break;
            case "Ctrl-V":
                _buffer.Insert(session.ReadLiteral());
                break;
            case "Enter":
                session.Enter();
                break;
            case "Ctrl-C":
                session.Finish(Outcome.Interrupted);
                break;
            case "Ctrl-D" when _buffer.Length == 0:
                session.Finish(Outcome.EndOfFile);
                break;

            // Ctrl-D on a new line gives up on an unfinished command, and lets the shell say what it lacks.
            case "Ctrl-D" when _buffer.LineStart == _buffer.Length:
                session.Finish(Outcome.Accepted);
                break;
            case "Ctrl-D" or "Delete":
                _buffer.Delete(_buffer.Cursor, _buffer.Next);
                break;
            case "Backspace":
                _buffer.Delete(_buffer.Previous, _buffer.Cursor);
                break;
            case "Tab" or "Shift-Tab":
                CompletionMenu.Complete(session);
                break;
            case "Ctrl-L":
                session.View.Screen.Clear();
                break;
            case "Ctrl-R" or "Ctrl-S":
                new IncrementalSearch(session).Run(key.Name == "Ctrl-R" ? -1 : 1);
                break;
            case Key.None or Key.Unknown:
                break;
            default:
                session.AlertUnless(Move(key.Name));
                break;
        }
    }

    /// <summary>Puts a number sign before each line, and enters them, so that they wait in the history.</summary>
    public void CommentOut()
    {
        _buffer.Replace(0, _buffer.Length, "#" + ByteString.Join("\n#"u8, [.. _buffer.Text.Split('\n')]));
        session.Finish(Outcome.Accepted);
    }

    private bool Move(string name)
    {
        switch (name)
        {
            case "Left" or "Ctrl-B":
                _buffer.Cursor = _buffer.Previous;
                return true;
            case "Home" or "Ctrl-A":
                _buffer.Cursor = _buffer.LineStart;
                return true;
            case "Ctrl-Left" or "Alt-Left" or "Alt-b":
                _buffer.Cursor = Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric);
                return true;
            case "Right" or "Ctrl-F":
                MoveOrTake(_buffer.Next, session.View.Suggestion);
                return true;
            case "End" or "Ctrl-E":
                MoveOrTake(_buffer.LineEnd, session.View.Suggestion);
                return true;
            case "Ctrl-Right" or "Alt-Right" or "Alt-f":
                ByteString suggestion = session.View.Suggestion;
                MoveOrTake(
                    Words.EndAfter(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric),
                    suggestion[..Words.EndAfter(suggestion, 0, WordKind.Alphanumeric)]);
                return true;
            case "Up" or "Ctrl-P":
                return (!IsBrowsing && _buffer.MoveVertically(-1)) || session.Walk.Older();
            case "Down" or "Ctrl-N":
                return _buffer.MoveVertically(1) || session.Walk.Newer();
            default:
                return false;
        }
    }

    /// <summary>Until the cursor moves in a recalled command, Up goes past it rather than through its lines.</summary>
    private bool IsBrowsing => session.Walk.ShowsHistory && _buffer.Cursor == _buffer.Length;

    private void MoveOrTake(int target, ByteString suggestion)
    {
        _buffer.Cursor = target;
        _buffer.Insert(suggestion);
    }
}
