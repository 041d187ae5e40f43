using Posh.Text;

namespace Posh.Editor;

/// <summary>The functions that kill and yank. Some carry on from the function before, if it was of their own kind.</summary>
internal sealed class Killing(EditSession session, KillRing killRing)
{
    private readonly EditBuffer _buffer = session.Buffer;
    private Run _previous, _current;

    /// <summary>How the last kill or yank left the buffer. The commands of vi change it without coming by here.</summary>
    private (int Revision, int Cursor) _end;

    /// <summary>Where the last yank began, and how far back it reached.</summary>
    private int _yankStart, _yankAge;

    /// <summary>Which word of each command is being yanked. Null for the last.</summary>
    private int? _wordNumber;

    private enum Run
    {
        None,
        Killing,
        Yanking,
        Word,
    }

    /// <summary>Call it before every function.</summary>
    public void Advance() => (_previous, _current) = (_end == (_buffer.Revision, _buffer.Cursor) ? _current : Run.None, Run.None);

    public void KillTo(int target)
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
        _end = (_buffer.Revision, _buffer.Cursor);
    }

    public void CopyTo(int target) => killRing.Add(_buffer.Text[Math.Min(target, _buffer.Cursor)..Math.Max(target, _buffer.Cursor)]);

    public bool Yank() => Insert(Run.Yanking, again: false, age => killRing[age]);

    public bool YankOlder() => _previous == Run.Yanking && Insert(Run.Yanking, again: true, age => killRing[age]);

    /// <param name="number">0 is the command's name, and a negative number counts back from the last word.</param>
    /// <param name="goesOn">A second press takes the word from the command before.</param>
    public bool YankWord(int? number, bool goesOn)
    {
        bool again = goesOn && _previous == Run.Word;
        _wordNumber = again ? _wordNumber : number;
        return Insert(Run.Word, again, WordOfAge);
    }

    /// <summary>Inserts the newest of some texts, or replaces the one just inserted with the one before it.</summary>
    private bool Insert(Run run, bool again, Func<int, ByteString?> textOfAge)
    {
        (_yankStart, _yankAge, _current) = again ? (_yankStart, _yankAge + 1, run) : (_buffer.Cursor, 0, run);
        ByteString? found = textOfAge(_yankAge);
        if (found is { } text)
        {
            _buffer.Replace(Math.Min(_yankStart, _buffer.Cursor), _buffer.Cursor, text);
        }

        _end = (_buffer.Revision, _buffer.Cursor);
        return found is not null;
    }

    private ByteString? WordOfAge(int age)
    {
        int number = session.History.Last - age;
        List<ByteString> words = session.History.Contains(number) ? session.Host.WordsOf(session.History[number]) : [];
        int index = _wordNumber is >= 0 ? _wordNumber.Value : words.Count - 1 + (_wordNumber ?? 0);
        return index >= 0 && index < words.Count ? words[index] : default(ByteString?);
    }
}
