using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>The aliases that the text read so far will define when it runs, and that a later command substitution in it may use.</summary>
internal sealed class DefinedAliases
{
    private readonly HashSet<ByteString> _names = [];
    private readonly List<Command> _commands = [];

    /// <param name="alias">A call of the <c>alias</c> built-in.</param>
    public void Note(SimpleCommand alias)
    {
        _commands.Add(alias);
        foreach (Word operand in alias.Words)
        {
            ByteString start = operand.IsConstant ? operand.Text : operand.Parts is [Literal first, ..] ? first.Text : default;
            if (start.IndexOf('=') is > 0 and int equals)
            {
                _names.Add(start[..equals]);
            }
        }
    }

    public bool AreDefinedBy(Command command) => _commands.Contains(command);

    public bool AreMentionedIn(ByteString text)
    {
        foreach (Range word in text.Span.SplitAny(" \t\n;&|()<>`"u8))
        {
            if (_names.Contains(text[word]))
            {
                return true;
            }
        }

        return false;
    }
}
