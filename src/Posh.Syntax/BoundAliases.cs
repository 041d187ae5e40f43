using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>
/// The aliases for a text that is parsed after it was read: those that held then, and those that the commands around it, or in
/// it, have defined since.
/// </summary>
public sealed class BoundAliases
{
    private readonly Dictionary<ByteString, ByteString> _held;
    private readonly DefinedAliases? _around;

    internal BoundAliases(Dictionary<ByteString, ByteString>? held, DefinedAliases? around) =>
        (_held, _around) = (held is null ? [] : new(held), around);

    internal Dictionary<ByteString, ByteString> Complete(SourceText text, ParserOptions now)
    {
        Dictionary<ByteString, ByteString> aliases = new(_held);
        foreach ((ByteString name, ByteString value) in now.Aliases ?? [])
        {
            if (now.AliasDefiners.GetValueOrDefault(name) is Command definer
                && (definer.Position.Source == text || _around?.AreDefinedBy(definer) == true))
            {
                aliases[name] = value;
            }
        }

        return aliases;
    }
}
