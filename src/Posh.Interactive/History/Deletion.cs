using Posh.Editor;
using Posh.Text;

namespace Posh.Interactive.History;

/// <summary>
/// Tells which commands of the file are those in a range of the list. The file has no numbers, so copies of a command are told
/// apart by counting from the newest. Where the list would have no copy left, nor will the file.
/// </summary>
internal sealed class Deletion(CommandHistory list, int first, int last, HistoryFile file)
{
    /// <summary>For each command: how many newer copies stay, and then how many go.</summary>
    private Dictionary<ByteString, (int Newer, int Doomed)>? _plan;

    /// <summary>Ask about each command of the file, newest first, once the file knows what other shells have added.</summary>
    public bool Removes(ByteString command)
    {
        _plan ??= Plan();
        if (!_plan.TryGetValue(command, out (int Newer, int Doomed) left))
        {
            return false;
        }

        _plan[command] = left.Newer > 0 ? (left.Newer - 1, left.Doomed) : (0, left.Doomed - 1);
        return left is { Newer: 0, Doomed: > 0 };
    }

    private Dictionary<ByteString, (int, int)> Plan()
    {
        CommandCollection newer = list.From(last + 1);
        Dictionary<ByteString, int> doomed = new(list.From(first).Take(last - first + 1).CountBy(command => command));
        Dictionary<ByteString, int> spared = new(newer.Concat(file.Unread).Where(doomed.ContainsKey).CountBy(command => command));
        HashSet<ByteString> remaining = [.. list.From(1).Take(first - list.First).Concat(newer).Where(doomed.ContainsKey)];
        return doomed.ToDictionary(
            entry => entry.Key, entry => (spared.GetValueOrDefault(entry.Key), remaining.Contains(entry.Key) ? entry.Value : int.MaxValue));
    }
}
