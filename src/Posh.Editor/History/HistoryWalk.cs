using Posh.Text;

namespace Posh.Editor;

/// <summary>
/// Which command of the history the buffer shows. The edit line, which is what the user was writing, comes after the
/// last. A recalled command that is changed becomes the edit line.
/// </summary>
internal sealed class HistoryWalk(CommandHistory history, EditBuffer buffer)
{
    /// <summary>The commands that <see cref="Older"/> has shown, for <see cref="Newer"/> to retrace.</summary>
    private readonly Stack<int> _trail = [];
    private readonly HashSet<ByteString> _seen = [];
    private ByteString _editLine;
    private int[] _editLineSigns = [];
    private int _recalled;
    private int? _revisionRecalled;

    public int EditLine => history.Last + 1;

    public bool ShowsHistory => _revisionRecalled == buffer.Revision;

    public int Current => ShowsHistory ? _recalled : EditLine;

    /// <summary>The command that the next prompt is to start with, and its number at present.</summary>
    public (int Number, ByteString Command)? Next { get; private set; }

    /// <summary>Has the next prompt start with the command after the one that was last recalled, even if that has been changed.</summary>
    public void MarkNext() => Next = _revisionRecalled is null ? null
        : (_recalled + 1, history.Contains(_recalled + 1) ? history[_recalled + 1] : buffer.Text);

    /// <summary>Running a command may have given the others new numbers, as <c>erasedups</c> does.</summary>
    public void Resume((int Number, ByteString Command) next) =>
        GoTo(history.Find(Math.Min(next.Number, history.Last), -1, command => command == next.Command) ?? EditLine);

    /// <summary>False if there is no such command.</summary>
    public bool GoTo(int number)
    {
        if (number != EditLine && !history.Contains(number))
        {
            return false;
        }

        ForgetTrail();
        Show(number);
        return true;
    }

    /// <summary>Shows the previous command that starts with what was typed, and was not shown yet.</summary>
    /// <param name="anywhere">What was typed may stand anywhere in the command.</param>
    public bool Older(bool anywhere = false)
    {
        if (!ShowsHistory)
        {
            ForgetTrail();
        }

        ByteString shown = buffer.Text;
        ByteString typed = !ShowsHistory ? shown : _trail.Count > 0 ? _editLine : default;
        bool IsWanted(ByteString command) =>
            (anywhere ? command.Span.IndexOf(typed) >= 0 : command.Span.StartsWith(typed)) && command != shown && !_seen.Contains(command);
        if (history.Find(Current - 1, -1, IsWanted) is not { } found)
        {
            return false;
        }

        // After a search there is no trail, and steps go to the commands around the one found.
        if (!ShowsHistory || _trail.Count > 0)
        {
            _trail.Push(found);
            _seen.Add(history[found]);
        }

        Show(found);
        return true;
    }

    public bool Newer()
    {
        if (!ShowsHistory)
        {
            return false;
        }

        if (_trail.TryPop(out _))
        {
            _seen.Remove(buffer.Text);
            Show(_trail.TryPeek(out int before) ? before : EditLine);
        }
        else
        {
            Show(Current + 1);
        }

        return true;
    }

    private void ForgetTrail()
    {
        _trail.Clear();
        _seen.Clear();
    }

    private void Show(int number)
    {
        if (number == Current)
        {
            return;
        }

        (_editLine, _editLineSigns) = ShowsHistory ? (_editLine, _editLineSigns) : (buffer.Text, [.. buffer.TypedSigns]);
        bool isHistory = history.Contains(number);
        buffer.Load(isHistory ? history[number] : _editLine);
        buffer.TypedSigns.AddRange(isHistory ? [] : _editLineSigns);
        (_recalled, _revisionRecalled) = (number, isHistory ? buffer.Revision : null);
    }
}
