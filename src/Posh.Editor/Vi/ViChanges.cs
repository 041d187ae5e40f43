using System.Text;
using Posh.Text;

namespace Posh.Editor;

/// <summary>The vi commands that change or copy text.</summary>
internal sealed class ViChanges(EditSession session, ViInput input, ViMotions motions, KillRing saved)
{
    public const string Commands = "aAiIRcCsSdDxXyYpPr~_";

    /// <summary>A count that would put more bytes than this is taken for a slip of the finger.</summary>
    private const int LargestPut = 1 << 20;

    private readonly EditBuffer _buffer = session.Buffer;

    /// <summary>Returns the mode that follows, or null for an error. A count before a motion is multiplied in.</summary>
    public ViMode? Run(char command, ref int? count)
    {
        int times = count ?? 1;
        return command switch
        {
            'i' => InsertAt(_buffer.Cursor),
            'a' => InsertAt(_buffer.Forward(1)),
            'I' => InsertAt(_buffer.LineStart),
            'A' => InsertAt(_buffer.LineEnd),
            'R' => ViMode.Replace,
            'c' or 'd' or 'y' => ReadMotionAndApply(command, ref count),
            'C' or 'D' or 'Y' => Apply(char.ToLowerInvariant(command), _buffer.Cursor, _buffer.LineEnd),
            'S' => Apply('c', 0, _buffer.Length),
            's' => Apply('c', _buffer.Cursor, _buffer.Forward(times)),
            'x' when _buffer.Cursor < _buffer.LineEnd => Apply('d', _buffer.Cursor, _buffer.Forward(times)),
            'X' when _buffer.Cursor > _buffer.LineStart => Apply('d', _buffer.Backward(times), _buffer.Cursor),
            'p' => Put(_buffer.Forward(1), times),
            'P' => Put(_buffer.Cursor, times),
            'r' => ReplaceCharacters(times),
            '~' when _buffer.Cursor < _buffer.LineEnd => ToggleCase(_buffer.Forward(times)),
            '_' => AppendBigword(count),
            _ => null,
        };
    }

    private ViMode InsertAt(int position)
    {
        _buffer.Cursor = position;
        return ViMode.Insert;
    }

    private ViMode? ReadMotionAndApply(char command, ref int? count)
    {
        Key key = input.ReadKey();
        if (input.ReadCount(ref key) is { } second)
        {
            count = (int)Math.Min((long)(count ?? 1) * second, ViInput.LargestCount);
        }

        char name = ViInput.CommandOf(key);
        if (name == command)
        {
            return ApplyToLine(command);
        }

        if (name is 'i' or 'a')
        {
            if (input.ReadCharacter() is not [var kind]
                || ViObjects.Find(_buffer, (char)kind, name == 'a', count ?? 1) is not var (from, to))
            {
                return null;
            }

            _buffer.Cursor = from;
            return Apply(command, from, to);
        }

        bool changesWord = command == 'c' && name is 'w' or 'W'
            && Words.SkipGap(_buffer.Span, _buffer.Cursor, WordKind.Bigword) == _buffer.Cursor;
        Motion? found = changesWord ? motions.ChangedWords(name, count ?? 1) : motions.Find(name, count ?? 1, forOperator: true);
        if (found is not { } motion)
        {
            session.GiveUp(key);
            return null;
        }

        int start = Math.Min(motion.Target, _buffer.Cursor), end = Math.Max(motion.Target, _buffer.Cursor);
        return Apply(command, start, motion.IsInclusive ? Characters.Next(_buffer.Span, end) : end);
    }

    private ViMode ApplyToLine(char command)
    {
        ViMode mode = Apply(command, _buffer.LineStart, _buffer.LineEnd);
        if (command == 'd')
        {
            // In a command of several lines, the line itself goes.
            _buffer.Delete(_buffer.Cursor == _buffer.Length ? _buffer.Previous : _buffer.Cursor, _buffer.Next);
            _buffer.Cursor = _buffer.LineStart;
        }

        return mode;
    }

    private ViMode Apply(char command, int start, int end)
    {
        saved.Add(command == 'y' ? _buffer.Text[start..end] : _buffer.Delete(start, end));
        return command == 'c' ? ViMode.Insert : ViMode.Command;
    }

    private ViMode? Put(int position, int times) =>
        saved[0].IsEmpty || (times > 1 && (long)saved[0].Length * times > LargestPut)
            ? null : Fill(position, position, saved[0], times);

    private ViMode? ReplaceCharacters(int times)
    {
        if (input.ReadCharacter() is not { } character || _buffer.Cursor == _buffer.LineEnd)
        {
            return null;
        }

        int end = _buffer.Forward(times);
        return Fill(_buffer.Cursor, end, character, Characters.Count(_buffer.Span[_buffer.Cursor..end]));
    }

    /// <summary>Replaces a range with copies of a text, and leaves the cursor on their last character.</summary>
    private ViMode Fill(int start, int end, ByteString text, int copies)
    {
        _buffer.Replace(start, end, ByteString.Join(default, [.. Enumerable.Repeat(text, copies)]));
        _buffer.Cursor = _buffer.Previous;
        return ViMode.Command;
    }

    private ViMode ToggleCase(int end)
    {
        _buffer.Replace(_buffer.Cursor, end, Words.ChangeCase(
            _buffer.Span[_buffer.Cursor..end],
            letter => Rune.IsUpper(letter) ? Rune.ToLowerInvariant(letter) : Rune.ToUpperInvariant(letter)));
        return ViMode.Command;
    }

    private ViMode? AppendBigword(int? number)
    {
        CommandHistory history = session.History;
        List<ByteString> words = Words.Bigwords(history.Contains(history.Last) ? history[history.Last] : default);
        if ((number ?? 1) > words.Count)
        {
            return null;
        }

        _buffer.Cursor = _buffer.Forward(1);
        _buffer.Insert(" " + words[(number ?? words.Count) - 1]);
        return ViMode.Insert;
    }
}
