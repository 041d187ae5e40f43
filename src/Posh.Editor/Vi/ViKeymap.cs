using Posh.Text;

namespace Posh.Editor;

/// <summary>vi mode, as the POSIX <c>sh</c> page has it: the two modes, counts, and the commands that repeat others.</summary>
internal sealed class ViKeymap : IKeymap
{
    private const int MostReplays = 1000;

    private readonly EditSession _session;
    private readonly EditBuffer _buffer;
    private readonly KillRing _saved;
    private readonly ViMemory _memory;
    private readonly SharedKeys _shared;
    private readonly ViInput _input;
    private readonly ViMotions _motions;
    private readonly ViChanges _changes;
    private readonly ViHistory _history;
    private readonly ViPathnames _pathnames;

    /// <summary>The count of the change that is being recorded.</summary>
    private int? _changeCount;
    private ViMode _mode = ViMode.Insert;

    /// <summary>In replace mode, what each typed character took the place of, for Backspace to bring back.</summary>
    private readonly Stack<ByteString> _replaced = [];

    public ViKeymap(EditSession session, KillRing saved, ViMemory memory)
    {
        (_session, _buffer, _saved, _memory) = (session, session.Buffer, saved, memory);
        _shared = new SharedKeys(session);
        _input = new ViInput(session);
        _motions = new ViMotions(_buffer, _input, memory);
        _changes = new ViChanges(session, _input, _motions, saved);
        _history = new ViHistory(session, _input, memory);
        _pathnames = new ViPathnames(session);
    }

    public void Handle(Key key)
    {
        key = _input.SplitAlt(key);
        if (_mode == ViMode.Command)
        {
            Command(key);
        }
        else
        {
            Insert(key);
        }

        // In command mode the cursor is on a character, never after the last.
        if (_mode == ViMode.Command && _buffer.Cursor == _buffer.LineEnd)
        {
            _buffer.Cursor = _buffer.Backward(1);
        }

        _session.View.HidesSuggestion = _mode != ViMode.Insert;
    }

    private void Insert(Key key)
    {
        switch (key.Name)
        {
            case "Escape":
                _mode = ViMode.Command;
                _buffer.Cursor = _buffer.Backward(1);
                EndChange();
                break;
            case "Enter" when _session.Keys.Recording is [.., _] keys:
                // Repeating the change should not run the command too.
                keys[^1] = Key.Escape;
                EndChange();
                _session.Enter();
                break;
            case Key.Text when _mode == ViMode.Replace:
                _replaced.Push(_buffer.Replace(_buffer.Cursor, _buffer.Forward(1), key.Bytes));
                return;
            case "Backspace" when _mode == ViMode.Replace:
                int start = _buffer.Backward(1);
                if (_replaced.TryPop(out ByteString old))
                {
                    _buffer.Replace(start, _buffer.Cursor, old);
                }

                _buffer.Cursor = start;
                return;
            case "Ctrl-U":
                _saved.Add(_buffer.Delete(_buffer.LineStart, _buffer.LineEnd));
                break;
            case "Ctrl-W":
                int wordStart = Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric);
                _saved.Add(_buffer.Delete(wordStart, _buffer.Cursor));
                break;
            default:
                _shared.Handle(key);
                break;
        }

        _replaced.Clear();
    }

    private void Command(Key key)
    {
        _buffer.EndStep();
        int? count = _input.ReadCount(ref key);
        char command = ViInput.CommandOf(key);
        if (ViChanges.Commands.Contains(command))
        {
            Change(key, command, count);
        }
        else if (ViMotions.Commands.Contains(command))
        {
            Motion? motion = _motions.Find(command, count ?? 1, forOperator: false);
            _session.AlertUnless(motion is not null);
            _buffer.Cursor = motion?.Target ?? _buffer.Cursor;
        }
        else if (ViHistory.Commands.Contains(command))
        {
            _session.AlertUnless(_history.Run(command, count));
        }
        else if (command != '\0')
        {
            _session.AlertUnless(Other(command, count));
        }
        else if (key.Name is Key.Text or "Ctrl-V" or "Tab" or "Shift-Tab")
        {
            _session.Alert();
        }
        else
        {
            // A line that was opened because the command is unfinished is there to be typed on.
            _mode = key.Name == "Enter" ? ViMode.Insert : _mode;
            _shared.Handle(key);
        }
    }

    private bool Other(char command, int? count)
    {
        switch (command)
        {
            case 'u':
                return _buffer.Undo();
            case 'U':
                _buffer.UndoAll();
                return true;
            case '.' when _memory.Change.Keys.Length > 0:
                return Replay([.. KeyDecoder.DecodeAll($"{count ?? _memory.Change.Count}"), .. _memory.Change.Keys]);
            case '@' when _input.ReadCharacter() is { } letter:
                return _session.Host.FindAlias("_" + letter) is not { } value || Replay([.. KeyDecoder.DecodeAll(value)]);
            case '#':
                _shared.CommentOut();
                return true;
            case 'v' when count is not { } number || _session.History.Contains(number):
                _mode = ViMode.Insert;
                _session.EditExternally(count is null ? _buffer.Text : _session.History[count.Value]);
                return true;
            case '=':
                return _pathnames.List();
            case '\\' when _pathnames.Complete():
            case '*' when _pathnames.Expand():
                _mode = ViMode.Insert;
                return true;
            default:
                return false;
        }
    }

    private void Change(Key key, char command, int? count)
    {
        _session.Keys.Recording = [key];
        ViMode? mode = _changes.Run(command, ref count);
        _session.AlertUnless(mode is not null);
        (_mode, _changeCount) = (mode ?? ViMode.Command, count);
        if (mode is null || command is 'y' or 'Y')
        {
            _session.Keys.Recording = null;
        }
        else if (mode == ViMode.Command)
        {
            EndChange();
        }
    }

    private void EndChange()
    {
        if (_session.Keys.Recording is { } keys)
        {
            _memory.Change = ([.. keys], _changeCount);
        }

        _session.Keys.Recording = null;
    }

    private bool Replay(Key[] keys)
    {
        if (_session.Keys.Replays >= MostReplays)
        {
            _session.Keys.Discard();
            return false;
        }

        _session.Keys.Replay(keys);
        return true;
    }
}

internal enum ViMode
{
    Insert,
    Replace,
    Command,
}
