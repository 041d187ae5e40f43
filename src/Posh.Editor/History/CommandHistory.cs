using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Editor;

/// <summary>The command history list. A command keeps its number for as long as the shell runs.</summary>
public sealed class CommandHistory
{
    public const int DefaultLimit = 100_000;

    private List<ByteString> _commands = [];

    /// <summary>How many commands were once in the list before its first.</summary>
    private int _dropped;

    /// <summary>How many commands can be reached: HISTSIZE.</summary>
    public int Limit { get; set; } = DefaultLimit;

    /// <summary>What Ctrl-R last looked for.</summary>
    internal ByteString LastSearch { get; set; }

    public int First => Last + 1 - Math.Min(_commands.Count, Limit);

    /// <summary>One less than <see cref="First"/> if the list is empty.</summary>
    public int Last => _dropped + _commands.Count;

    public ByteString this[int number] => _commands[number - _dropped - 1];

    public bool Contains(int number) => number >= First && number <= Last;

    /// <summary>Starts the list with the commands of earlier sessions, and keeps the list that it is given.</summary>
    public void Load(List<ByteString> commands) => (_commands, _dropped) = (commands, 0);

    public void Add(ByteString command)
    {
        _commands.Add(command);

        // In batches, so that a full list is not moved for every command.
        if (_commands.Count / 2 > Limit)
        {
            _dropped += _commands.Count - Limit;
            _commands.RemoveRange(0, _commands.Count - Limit);
        }
    }

    public void RemoveLast() => _commands.RemoveAt(_commands.Count - 1);

    /// <summary>The number of the nearest match, from <paramref name="start"/> on, going back (-1) or forward (1).</summary>
    public int? Find(int start, int direction, Func<ByteString, bool> matches)
    {
        for (int number = start, first = First, last = Last; number >= first && number <= last; number += direction)
        {
            if (matches(this[number]))
            {
                return number;
            }
        }

        return null;
    }

    /// <summary>What follows the text in the newest command that goes on from it for the rest of one line.</summary>
    public ByteString Suggest(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<ByteString> commands = CollectionsMarshal.AsSpan(_commands)[(First - _dropped - 1)..];
        for (int i = commands.Length - 1; i >= 0 && !text.IsEmpty; i--)
        {
            if (commands[i].Span.StartsWith(text) && commands[i][text.Length..] is var rest && !rest.Contains('\n'))
            {
                return rest;
            }
        }

        return default;
    }
}
