using Posh.Text;

namespace Posh.Editor;

/// <summary>Text that was killed, newest last. The newest is also vi's save buffer.</summary>
internal sealed class KillRing
{
    private const int Capacity = 32;

    private readonly List<ByteString> _kills = [];

    /// <summary>Counting back from the newest, and round again. Empty if nothing was killed.</summary>
    public ByteString this[int age] => _kills.Count == 0 ? default : _kills[^(1 + (age % _kills.Count))];

    public void Add(ByteString text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        _kills.Add(text);
        if (_kills.Count > Capacity)
        {
            _kills.RemoveAt(0);
        }
    }

    /// <summary>Joins text to the newest kill, so that a run of kills is yanked as one.</summary>
    public void Extend(ByteString text, bool atStart)
    {
        if (_kills.Count == 0)
        {
            Add(text);
        }
        else
        {
            _kills[^1] = atStart ? text + _kills[^1] : _kills[^1] + text;
        }
    }
}
