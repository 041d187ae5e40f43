using Posh.Text;

namespace Posh.Syntax;

/// <summary>The aliases for a text that is parsed after it was read: those that held then, but for a few that were still to come.</summary>
public sealed class BoundAliases
{
    private readonly Dictionary<ByteString, ByteString> _held;
    private readonly ByteString[] _awaited;

    internal BoundAliases(Dictionary<ByteString, ByteString>? held, ByteString[] awaited) =>
        (_held, _awaited) = (held is null ? [] : new(held), awaited);

    /// <summary>The aliases to parse with, given those that exist by now.</summary>
    internal Dictionary<ByteString, ByteString> Complete(Dictionary<ByteString, ByteString>? existing)
    {
        Dictionary<ByteString, ByteString> aliases = new(_held);
        foreach (ByteString name in _awaited)
        {
            aliases.Remove(name);
            if (existing is not null && existing.TryGetValue(name, out ByteString value))
            {
                aliases[name] = value;
            }
        }

        return aliases;
    }
}
