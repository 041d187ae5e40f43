using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>The default keys.</summary>
internal sealed class EmacsKeymap(EditSession session, KillRing killRing) : IKeymap
{
    private readonly EditBuffer _buffer = session.Buffer;
    private readonly SharedKeys _shared = new(session);

    /// <summary>Some commands carry on from the one before, if it was of their own kind.</summary>
    private Run _previous, _current;

    /// <summary>Where the last yank began, and how far back it reached.</summary>
    private int _yankStart, _yankAge;

    private enum Run
    {
        None,
        Typing,
        Killing,
        Yanking,
        LastWord,
    }

    private int WordStart => Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric);

    private int WordEnd => Words.EndAfter(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric);

    public void Handle(Key key)
    {
        if (key.Name is "Escape" or "Ctrl-X")
        {
            key = Combine(key, session.ReadKey());
        }

        // Typing is undone a word at a time.
        (_previous, _current) = (_current, key.Name == Key.Text ? Run.Typing : Run.None);
        if (_previous != Run.Typing || _current != Run.Typing || key.Character == ' ')
        {
            _buffer.EndStep();
        }

        Dispatch(key);
    }

    private static Key Combine(Key prefix, Key key) =>
        key.Name is "Ctrl-C" or Key.Paste or Key.None ? key
        : prefix.Name == "Escape" ? key.WithAlt()
        : new Key("Ctrl-X " + key.Name);

    private void Dispatch(Key key)
    {
        switch (key.Name)
        {
            case "Ctrl-K":
                KillTo(_buffer.LineEnd == _buffer.Cursor ? _buffer.Next : _buffer.LineEnd);
                break;
            case "Ctrl-U":
                KillTo(_buffer.LineStart == _buffer.Cursor ? _buffer.Previous : _buffer.LineStart);
                break;
            case "Ctrl-W":
                KillTo(Words.StartBefore(_buffer.Span, _buffer.Cursor, WordKind.Bigword));
                break;
            case "Alt-Backspace":
                KillTo(WordStart);
                break;
            case "Alt-d" or "Ctrl-Delete" or "Alt-Delete":
                KillTo(WordEnd);
                break;
            case "Ctrl-Y":
                Yank(Run.Yanking, again: false, age => killRing[age]);
                break;
            case "Alt-y" when _previous == Run.Yanking:
                Yank(Run.Yanking, again: true, age => killRing[age]);
                break;
            case "Alt-." or "Alt-_":
                Yank(Run.LastWord, again: _previous == Run.LastWord, LastWord);
                break;
            case "Ctrl-_" or "Ctrl-Z" or "Ctrl-X Ctrl-U":
                session.AlertUnless(_buffer.Undo());
                break;
            case "Alt-r":
                _buffer.UndoAll();
                break;
            case "Ctrl-T":
                session.AlertUnless(TransposeCharacters());
                break;
            case "Alt-t":
                session.AlertUnless(TransposeWords());
                break;
            case "Alt-u":
                ChangeCaseTo(WordEnd, Rune.ToUpperInvariant);
                break;
            case "Alt-l":
                ChangeCaseTo(WordEnd, Rune.ToLowerInvariant);
                break;
            case "Alt-c":
                Capitalise();
                break;
            case "Alt-Enter":
                _buffer.Insert("\n"u8);
                break;
            case "Alt-#":
                _shared.CommentOut();
                break;
            case "Alt-<":
                session.Walk.GoTo(session.History.First);
                break;
            case "Alt->":
                session.Walk.GoTo(session.Walk.EditLine);
                break;
            case "Ctrl-X Ctrl-E":
                session.EditExternally(_buffer.Text);
                break;
            default:
                _shared.Handle(key);
                break;
        }
    }

    private void KillTo(int target)
    {
        bool backwards = target < _buffer.Cursor;
        ByteString killed = _buffer.Delete(Math.Min(target, _buffer.Cursor), Math.Max(target, _buffer.Cursor));
        if (_previous == Run.Killing)
        {
            killRing.Extend(killed, atStart: backwards);
        }
        else
        {
            killRing.Add(killed);
        }

        _current = _previous == Run.Killing || !killed.IsEmpty ? Run.Killing : Run.None;
    }

    /// <summary>Inserts the newest of some texts, or replaces the one just inserted with the one before it.</summary>
    private void Yank(Run run, bool again, Func<int, ByteString?> textOfAge)
    {
        (_yankStart, _yankAge, _current) = again ? (_yankStart, _yankAge + 1, run) : (_buffer.Cursor, 0, run);
        if (textOfAge(_yankAge) is { } text)
        {
            _buffer.Replace(_yankStart, _buffer.Cursor, text);
        }
        else
        {
            session.Alert();
        }
    }

    private ByteString? LastWord(int age)
    {
        int number = session.History.Last - age;
        return session.History.Contains(number) ? session.Host.LastWord(session.History[number]) : default(ByteString?);
    }

    private bool TransposeCharacters()
    {
        int middle = _buffer.Cursor == _buffer.LineEnd ? _buffer.Backward(1) : _buffer.Cursor;
        if (middle == _buffer.LineStart)
        {
            return false;
        }

        Swap(Characters.Previous(_buffer.Span, middle), middle, middle, Characters.Next(_buffer.Span, middle));
        return true;
    }

    private bool TransposeWords()
    {
        const WordKind Kind = WordKind.Alphanumeric;
        ReadOnlySpan<byte> text = _buffer.Span;
        int second = Words.StartBefore(text, WordEnd, Kind), first = Words.StartBefore(text, second, Kind);
        int firstEnd = Words.EndAfter(text, first, Kind);
        if (first == second || firstEnd > second)
        {
            return false;
        }

        Swap(first, firstEnd, second, Words.EndAfter(text, second, Kind));
        return true;
    }

    private void Swap(int first, int firstEnd, int second, int secondEnd)
    {
        ReadOnlySpan<byte> text = _buffer.Span;
        var swapped = ByteString.Concat(text[second..secondEnd], text[firstEnd..second], text[first..firstEnd]);
        _buffer.Replace(first, secondEnd, swapped);
    }

    private void Capitalise()
    {
        _buffer.Cursor = Words.SkipGap(_buffer.Span, _buffer.Cursor, WordKind.Alphanumeric);
        int rest = WordEnd - _buffer.Next;
        ChangeCaseTo(_buffer.Next, Rune.ToUpperInvariant);
        ChangeCaseTo(_buffer.Cursor + rest, Rune.ToLowerInvariant);
    }

    private void ChangeCaseTo(int end, Func<Rune, Rune> convert) =>
        _buffer.Replace(_buffer.Cursor, end, Words.ChangeCase(_buffer.Span[_buffer.Cursor..end], convert));
}
