using Posh.Text;

namespace Posh.Editor;

/// <summary>Ctrl-R and Ctrl-S: shows the nearest command that contains what has been typed so far.</summary>
internal sealed class IncrementalSearch(EditSession session)
{
    /// <summary>The state before each key, for Backspace to return to.</summary>
    private readonly Stack<State> _earlier = [];
    private State _state = new(default, session.Walk.Current, Failed: false);

    public void Run(int direction)
    {
        (int origin, int cursor) = (session.Walk.Current, session.Buffer.Cursor);
        session.View.Footer = layout =>
        {
            layout.AddText(_state.Failed ? "no match: " : direction < 0 ? "search back: " : "search forward: ", Style.Suggestion);
            layout.AddText(_state.Query, _state.Failed ? Style.Error : Style.Plain);
            layout.EndLine();
        };

        Key key;
        while ((key = session.ReadKey()).Name is Key.Text or Key.Paste or "Ctrl-R" or "Ctrl-S" or "Backspace")
        {
            if (key.Name == "Backspace")
            {
                _state = _earlier.TryPop(out State before) ? before : _state;
            }
            else if (key.Name is Key.Text or Key.Paste)
            {
                Search(_state.Query + key.Bytes, direction, moveOn: false);
            }
            else
            {
                direction = key.Name == "Ctrl-R" ? -1 : 1;
                Search(_state.Query.IsEmpty ? session.History.LastSearch : _state.Query, direction, moveOn: true);
            }

            Show();
        }

        (session.View.Footer, session.View.Match) = (null, default);
        session.History.LastSearch = _state.Query.IsEmpty ? session.History.LastSearch : _state.Query;
        if (key.Name == "Ctrl-G")
        {
            session.Walk.GoTo(origin);
            session.Buffer.Cursor = Math.Min(cursor, session.Buffer.Length);
        }
        else if (key.Name != "Tab" && (key.Name != "Escape" || session.IsVi))
        {
            session.PassOn(key);
        }
    }

    private void Search(ByteString query, int direction, bool moveOn)
    {
        ByteString shown = session.Buffer.Text;
        int start = moveOn || _state.Number == session.Walk.EditLine ? _state.Number + direction : _state.Number;
        var sought = new SearchText(query);
        bool Matches(ByteString command) => sought.IsIn(command) && !(moveOn && command == shown);

        // What was not found cannot be found by adding to it.
        int? found = _state.Failed && !moveOn ? null : session.History.Find(start, direction, Matches);
        session.AlertUnless(found is not null);
        _earlier.Push(_state);
        _state = new State(query, found ?? _state.Number, Failed: found is null);
    }

    private void Show()
    {
        session.Walk.GoTo(_state.Number);
        (int Start, int End)? match = _state.Query.IsEmpty ? null : new SearchText(_state.Query).FindIn(session.Buffer.Span);
        session.View.Match = match ?? default;
        session.Buffer.Cursor = match?.Start ?? session.Buffer.Cursor;
    }

    private readonly record struct State(ByteString Query, int Number, bool Failed);
}
