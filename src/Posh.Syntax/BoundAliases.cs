using Posh.Syntax.Lexing;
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

    internal BoundAliases(ParserOptions then, DefinedAliases? around) =>
        (_held, _around, Level) = (new(then.Aliases ?? []), around, then.Level);

    /// <summary>The level of the language is bound with them.</summary>
    internal Level Level { get; }

    /// <summary>One of those that held made a syntax error of the text. So each counts only until it is removed or changed.</summary>
    internal bool AreSuspect { get; init; }

    internal Dictionary<ByteString, ByteString> Complete(SourceText text, ParserOptions now)
    {
        Dictionary<ByteString, ByteString> aliases = AreSuspect ? [] : new(_held);
        foreach ((ByteString name, ByteString value) in now.Aliases ?? [])
        {
            bool isOwn = now.AliasDefiners.GetValueOrDefault(name) is { } definer
                && (definer.Position.Source == text || _around?.AreDefinedBy(definer) == true);
            if (isOwn || (_held.TryGetValue(name, out ByteString held) && held == value))
            {
                aliases[name] = value;
            }
        }

        return aliases;
    }
}
