using Posh.Text;

namespace Posh.Editor;

/// <summary>The command history list. A command keeps its number until one before it is removed.</summary>
public sealed class CommandHistory
{
    public const int DefaultLimit = 100_000;

    /// <summary>So many commands are looked into for one suggestion, at most.</summary>
    private const int MostPassedOver = 200;

    private CommandCollection _commands = [];

    /// <summary>How many commands were once in the list before its first.</summary>
    private int _dropped;

    /// <summary>No command from this index on starts with the text, so the next key need not look there. Any change ends that.</summary>
    private (ByteString Text, int End)? _ruledOut;

    /// <summary>How many commands can be reached: HISTSIZE.</summary>
    public int Limit { get; set; } = DefaultLimit;

    /// <summary>What Ctrl-R last looked for.</summary>
    internal ByteString LastSearch { get; set; }

    public int First => Last + 1 - Math.Min(_commands.Count, Limit);

    /// <summary>One less than <see cref="First"/> if the list is empty.</summary>
    public int Last => _dropped + _commands.Count;

    public ByteString this[int number] => _commands[number - _dropped - 1];

    public bool Contains(int number) => number >= First && number <= Last;

    /// <summary>The number that <c>n</c> gives, or <c>-n</c> counting back from <paramref name="newest"/>.</summary>
    public static int? NumberIn(ByteString text, int newest) =>
        Numbers.TryParseCount(Numbers.WithoutSign(text, out bool negative), out int number)
            ? negative ? newest + 1 - number : number
            : null;

    /// <summary>Starts the list with the commands of earlier sessions, and keeps the list that it is given.</summary>
    public void Load(CommandCollection commands) => (_commands, _dropped, _ruledOut) = (commands, 0, null);

    /// <summary>Seconds since 1970, or 0 if it is not known.</summary>
    public long TimeOf(int number) => _commands.TimeOf(number - _dropped - 1);

    /// <summary>A copy of the commands from that number on.</summary>
    public CommandCollection From(int number) => _commands.Filter(index => index + _dropped + 1 >= Math.Max(number, First));

    public void Add(ByteString command, long time = 0)
    {
        _commands.Add(command, time);
        _ruledOut = null;

        // In batches, so that a full list is not moved for every command.
        if (_commands.Count / 2 > Limit)
        {
            _dropped += _commands.Count - Limit;
            _commands.RemoveRange(0, _commands.Count - Limit);
        }
    }

    public void Remove(int number)
    {
        _commands.RemoveRange(number - _dropped - 1, 1);
        _ruledOut = null;
    }

    /// <summary>The number of the nearest match, from <paramref name="start"/> on, going back (-1) or forward (1).</summary>
    public int? Find(int start, int direction, Func<ByteString, bool> matches)
    {
        ReadOnlySpan<ByteString> commands = _commands.Span;
        for (int number = start, first = First, last = Last; number >= first && number <= last; number += direction)
        {
            if (matches(commands[number - _dropped - 1]))
            {
                return number;
            }
        }

        return null;
    }

    /// <summary>What follows the text in the newest command that goes on from it for the rest of one line.</summary>
    public ByteString Suggest(ByteString text, Func<ByteString, bool> isWorthwhile)
    {
        if (text.IsEmpty)
        {
            return default;
        }

        int first = First - _dropped - 1;
        int end = _ruledOut is var (before, known) && text.Span.StartsWith(before) ? known : _commands.Count;
        end = EndOfMatches(text, first, end);
        _ruledOut = (text, end);
        for (HashSet<ByteString> tried = []; end > first && tried.Count < MostPassedOver; end = EndOfMatches(text, first, end - 1))
        {
            ByteString command = _commands[end - 1], rest = command[text.Length..];
            if (!rest.Contains('\n') && tried.Add(command) && isWorthwhile(command))
            {
                return rest;
            }
        }

        return default;
    }

    /// <summary>Just past the last command of a range that starts with the text, or else the start of the range.</summary>
    private int EndOfMatches(ReadOnlySpan<byte> text, int start, int end)
    {
        for (ReadOnlySpan<ByteString> commands = _commands.Span; end > start && !commands[end - 1].Span.StartsWith(text);)
        {
            end--;
        }

        return end;
    }
}
