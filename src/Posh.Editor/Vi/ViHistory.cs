using Posh.Text;

namespace Posh.Editor;

/// <summary>The vi commands that move through the history and search it.</summary>
internal sealed class ViHistory(EditSession session, ViInput input, ViMemory memory)
{
    public const string Commands = "k-j+G/?nN";

    private readonly HistoryWalk _walk = session.Walk;

    /// <summary>False for an error.</summary>
    public bool Run(char command, int? count)
    {
        switch (command)
        {
            case 'k' or 'j' when count is null && session.Buffer.MoveVertically(command == 'k' ? -1 : 1):
                return true;
            case 'k' or '-':
                return Show(_walk.Current - (count ?? 1));
            case 'j' or '+':
                int wanted = _walk.Current + (count ?? 1);
                return _walk.ShowsHistory && Show(Math.Min(wanted, _walk.EditLine)) && wanted <= _walk.EditLine;
            case 'G':
                return session.History.Contains(count ?? session.History.First) && Show(count ?? session.History.First);
            case '/' or '?':
                if (ReadPattern(command) is not { } pattern)
                {
                    return true;
                }

                memory.Search = (pattern.IsEmpty ? memory.Search.Pattern : pattern, command == '/' ? -1 : 1);
                return Search(memory.Search.Direction);
            default:
                return Search(command == 'n' ? memory.Search.Direction : -memory.Search.Direction);
        }
    }

    private bool Show(int number)
    {
        bool exists = _walk.GoTo(number);
        session.Buffer.Cursor = exists ? 0 : session.Buffer.Cursor;
        return exists;
    }

    private bool Search(int direction)
    {
        ByteString text = memory.Search.Pattern;
        if (text.IsEmpty)
        {
            return false;
        }

        var pattern = new Pattern(text.StartsWith('^') ? text[1..] : "*" + text, Locale.Unicode);
        bool Matches(ByteString command) => pattern.MatchPrefix(command, largest: false) >= 0;
        return session.History.Find(_walk.Current + direction, direction, Matches) is { } found && Show(found);
    }

    /// <summary>Null if the search was given up.</summary>
    private ByteString? ReadPattern(char command)
    {
        var pattern = new EditBuffer();
        session.View.Footer = layout =>
        {
            layout.AddText($"{command}{pattern.Text}", Style.Plain);
            layout.MarkCursor();
            layout.EndLine();
        };

        Key key;
        while (Edit(pattern, key = input.ReadKey()))
        {
        }

        session.View.Footer = null;
        session.GiveUp(key);
        return key.Name == "Enter" ? pattern.Text : default(ByteString?);
    }

    private bool Edit(EditBuffer pattern, Key key)
    {
        switch (key.Name)
        {
            case Key.Text or Key.Paste or "Tab" or "Ctrl-V":
                pattern.Insert(key.Name == "Ctrl-V" ? session.ReadLiteral() : key.Bytes);
                return true;
            case "Backspace" when pattern.Length > 0:
                pattern.Delete(pattern.Previous, pattern.Length);
                return true;
            case "Ctrl-W" or "Ctrl-U":
                int start = key.Name == "Ctrl-U" ? 0 : Words.StartBefore(pattern.Span, pattern.Length, WordKind.Bigword);
                pattern.Delete(start, pattern.Length);
                return true;
            default:
                return false;
        }
    }
}
