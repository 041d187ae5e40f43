namespace Posh.Editor;

/// <summary>The keys to come: those put back or replayed, then the terminal's. It outlives each command line.</summary>
internal sealed class KeyQueue(ITerminal terminal)
{
    private readonly KeyDecoder _decoder = new(terminal);
    private readonly Stack<Key> _waiting = [];

    /// <summary>While set, every key that is read is added to it.</summary>
    public List<Key>? Recording { get; set; }

    /// <summary>How many times keys were replayed since one was typed. A macro that calls itself shows here.</summary>
    public int Replays { get; private set; }

    public bool IsReady => _waiting.Count > 0 || _decoder.HasLookahead || terminal.HasInput;

    public Key Read()
    {
        if (!_waiting.TryPop(out Key key))
        {
            Replays = 0;
            key = _decoder.Read();
            if (key.Name != Key.Paste && key.Bytes.Length == 1 && terminal.NameOfSpecial(key.Bytes[0]) is { } name)
            {
                key = key with { Name = name };
            }
        }

        Recording?.Add(key);
        return key;
    }

    /// <summary>Puts back the key that was just read, or the keys that it stands for.</summary>
    public void Unread(params ReadOnlySpan<Key> keys)
    {
        if (Recording is [.., _])
        {
            Recording.RemoveAt(Recording.Count - 1);
        }

        Push(keys);
    }

    public void Replay(ReadOnlySpan<Key> keys)
    {
        Replays++;
        Push(keys);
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
