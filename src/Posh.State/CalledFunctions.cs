using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>
/// Lets children tell their parent which functions they had to parse, so that it does that once for all later children.
/// Names can share a flag, which costs only an early parse.
/// </summary>
internal sealed class CalledFunctions(SharedMemory page)
{
    /// <summary>The first byte counts the flags that were raised.</summary>
    private byte _seen;

    /// <summary>What the first process parses, all its later children inherit.</summary>
    private readonly int _first = Processes.CurrentId;

    public void Note(ByteString name)
    {
        if (!Include(name) && Processes.CurrentId != _first)
        {
            FlagOf(name) = 1;
            page.Bytes[0]++;
        }
    }

    public bool Include(ByteString name) => FlagOf(name) != 0;

    /// <summary>Whether any were noted since the last call.</summary>
    public bool TakeNews()
    {
        (byte before, _seen) = (_seen, page.Bytes[0]);
        return before != _seen;
    }

    private ref byte FlagOf(ByteString name) => ref page.Bytes[1 + (int)((uint)name.GetHashCode() % (page.Bytes.Length - 1))];
}
