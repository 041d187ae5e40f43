using Posh.Text;

namespace Posh.Editor;

/// <summary>vi mode, as the POSIX <c>sh</c> page has it: the two modes, counts, and the commands that repeat others.</summary>
internal sealed class ViKeymap : IKeymap
{
    private readonly EditSession _session;
    private readonly EditBuffer _buffer;
    private readonly ViMemory _memory;
    private readonly FunctionRunner _functions;
    private readonly ViInput _input;
    private readonly ViMotions _motions;
    private readonly ViChanges _changes;
    private readonly ViHistory _history;
    private readonly PathnameExpansion _pathnames;

    /// <summary>The count of the change that is being recorded.</summary>
    private int? _changeCount;
    private ViMode _mode = ViMode.Insert;

    /// <summary>In replace mode, what each typed character took the place of, for Backspace to bring back.</summary>
    private readonly Stack<ByteString> _replaced = [];

    public ViKeymap(EditSession session, FunctionRunner functions, KillRing saved, ViMemory memory)
    {
        (_session, _buffer, _functions, _memory) = (session, session.Buffer, functions, memory);
        _input = new ViInput(session);
        _motions = new ViMotions(_buffer, _input, memory);
        _changes = new ViChanges(session, _input, _motions, saved);
        _history = new ViHistory(session, _input, memory);
        _pathnames = new PathnameExpansion(session);
    }

    public Keymap Current => _mode == ViMode.Command ? Keymap.ViCommand : Keymap.ViInsert;

    public bool HidesSuggestion => _mode != ViMode.Insert;

    public void Handle(Key key)
    {
        Binding? bound = BoundKeys.Read(_session, Current, ref key);
        key = bound is null ? _input.SplitAlt(key) : key;
        if (_mode == ViMode.Command)
        {
            Command(key, bound);
        }
        else
        {
            Insert(key, bound ?? new Binding(DefaultKeys.Of(Keymap.ViInsert, key.Name)));
        }

        // In command mode the cursor is on a character, never after the last.
        if (_session.IsVi && _mode == ViMode.Command && _buffer.Cursor == _buffer.LineEnd)
        {
            _buffer.Cursor = _buffer.Backward(1);
        }
    }

    private void Insert(Key key, Binding binding)
    {
        switch (binding.Function)
        {
            case Function.ViMovementMode:
                _mode = ViMode.Command;
                _buffer.Cursor = _buffer.Backward(1);
                EndChange();
                break;
            case Function.AcceptLine when _session.Keys.Recording is [.., _] keys:
                // Repeating the change should not run the command too.
                keys[^1] = Key.Escape;
                EndChange();
                _session.Enter();
                break;
            case Function.SelfInsert when _mode == ViMode.Replace && key.Name == Key.Text:
                _replaced.Push(_buffer.Replace(_buffer.Cursor, _buffer.Forward(1), key.Bytes));
                return;
            case Function.BackwardDeleteChar when _mode == ViMode.Replace:
                int start = _buffer.Backward(1);
                if (_replaced.TryPop(out ByteString old))
                {
                    _buffer.Replace(start, _buffer.Cursor, old);
                }

                _buffer.Cursor = start;
                return;
            case Function.ViCommand:
                Command(key, binding);
                _mode = ViMode.Insert;
                break;
            default:
                _functions.Run(binding, key);
                break;
        }

        _replaced.Clear();
    }

    private void Command(Key key, Binding? bound)
    {
        _buffer.EndStep();
        int? count = bound is null ? _input.ReadCount(ref key) : null;
        bound = count is null ? bound : BoundKeys.Read(_session, Keymap.ViCommand, ref key);
        char command = bound is not { } given ? ViInput.CommandOf(key) : given.Function == Function.ViCommand ? (char)given.Text[0] : '\0';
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
        else
        {
            // A line that was opened because the command is unfinished is there to be typed on.
            Binding binding = bound ?? new Binding(DefaultKeys.Of(Keymap.ViCommand, key.Name));
            _mode = binding.Function is Function.AcceptLine or Function.ViEditingMode ? ViMode.Insert : _mode;
            _functions.Run(binding, key, bound is null ? null : count);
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
                return _session.Keys.Replay([.. KeyDecoder.DecodeAll($"{count ?? _memory.Change.Count}"), .. _memory.Change.Keys]);
            case '@' when _input.ReadCharacter() is { } letter:
                return _session.Host.FindAlias("_" + letter) is not { } value || _session.Keys.Replay([.. KeyDecoder.DecodeAll(value)]);
            case '#':
                _functions.Run(new Binding(Function.InsertComment), new Key(Key.Text));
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
}

internal enum ViMode
{
    Insert,
    Replace,
    Command,
}
