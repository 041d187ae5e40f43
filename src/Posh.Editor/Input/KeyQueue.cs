namespace Posh.Editor;

/// <summary>The keys to come: those put back or replayed, then the terminal's. It outlives each command line.</summary>
internal sealed class KeyQueue(ITerminal terminal)
{
    /// <summary>So many replays with no key typed between them mean that a macro calls itself.</summary>
    private const int MostReplays = 1000;

    private readonly KeyDecoder _decoder = new(terminal);
    private readonly Stack<Key> _waiting = [];
    private int _replays;

    /// <summary>While set, every key that is read is added to it.</summary>
    public List<Key>? Recording { get; set; }

    public bool IsReady => _waiting.Count > 0 || _decoder.HasLookahead || terminal.HasInput;

    public Key Read()
    {
        if (!_waiting.TryPop(out Key key))
        {
            _replays = 0;
            key = _decoder.Read();
            if (key.Name != Key.Paste && key.Bytes.Length == 1 && terminal.NameOfSpecial(key.Bytes[0]) is { } name)
            {
                key = key with { Name = name };
            }
        }

        if (key.Name != Key.Reply)
        {
            Recording?.Add(key);
        }

        return key;
    }

    /// <summary>Whether a key comes within the time.</summary>
    public bool Await(int milliseconds) => IsReady || _decoder.Await(milliseconds);

    /// <summary>Puts back the key that was just read, or the keys that it stands for.</summary>
    public void Unread(params ReadOnlySpan<Key> keys)
    {
        if (Recording is [.., _])
        {
            Recording.RemoveAt(Recording.Count - 1);
        }

        Push(keys);
    }

    /// <summary>False if there have been too many replays, whose keys are then dropped.</summary>
    public bool Replay(ReadOnlySpan<Key> keys)
    {
        if (++_replays > MostReplays)
        {
            Discard();
            return false;
        }

        Push(keys);
        return true;
    }

    /// <summary>Forgets what is left of a replay.</summary>
    public void Discard() => _waiting.Clear();

    private void Push(ReadOnlySpan<Key> keys)
    {
        for (int i = keys.Length - 1; i >= 0; i--)
        {
            _waiting.Push(keys[i]);
        }
    }
}
