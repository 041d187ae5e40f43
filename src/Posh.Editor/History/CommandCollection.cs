using System.Collections;
using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Editor;

/// <summary>Commands, oldest first, with the times that are known for them.</summary>
public sealed class CommandCollection(int capacity = 0) : IReadOnlyList<ByteString>
{
    private readonly List<ByteString> _commands = new(capacity);

    /// <summary>Kept apart, and only as far as the last command that has one, so that a file without times loads quickly.</summary>
    private readonly List<long> _times = [];

    public int Count => _commands.Count;

    internal ReadOnlySpan<ByteString> Span => CollectionsMarshal.AsSpan(_commands);

    public ByteString this[int index] => _commands[index];

    /// <summary>Seconds since 1970, or 0 if it is not known.</summary>
    public long TimeOf(int index) => index < _times.Count ? _times[index] : 0;

    public void Add(ByteString command) => _commands.Add(command);

    public void Add(ByteString command, long time)
    {
        if (time != 0)
        {
            _times.AddRange(Enumerable.Repeat(0L, Count - _times.Count));
            _times.Add(time);
        }

        _commands.Add(command);
    }

    public void AddFrom(CommandCollection other, int start = 0)
    {
        for (int i = start; i < other.Count; i++)
        {
            Add(other[i], other.TimeOf(i));
        }
    }

    /// <summary>The commands whose indexes pass a test.</summary>
    public CommandCollection Filter(Func<int, bool> isKept)
    {
        var kept = new CommandCollection();
        for (int i = 0; i < Count; i++)
        {
            if (isKept(i))
            {
                kept.Add(this[i], TimeOf(i));
            }
        }

        return kept;
    }

    public IEnumerator<ByteString> GetEnumerator() => _commands.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void RemoveRange(int start, int count)
    {
        _commands.RemoveRange(start, count);
        _times.RemoveRange(Math.Min(start, _times.Count), Math.Clamp(_times.Count - start, 0, count));
    }
}
