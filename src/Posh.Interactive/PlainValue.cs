using Posh.Runtime.Expansion;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>Expands what is being typed, as far as that can neither run a command, nor assign, nor fail.</summary>
internal static class PlainValue
{
    /// <summary>Null unless the word is made of text, tilde-prefixes and variables that are set.</summary>
    public static ByteString? Of(ShellEnvironment shell, WordExpander expander, Word? word) =>
        word is not null && Array.TrueForAll(word.Parts, part => IsHarmless(shell, part))
            ? expander.ExpandToText(word)
            : default(ByteString?);

    /// <summary>The fields of a word, whatever <c>set -f</c> says. This does run what the word holds.</summary>
    public static List<ByteString> Fields(ShellEnvironment shell, WordExpander expander, Word word, bool matchesPathnames)
    {
        (ShellOptions options, int mark) = (shell.Options, shell.Fields.Count);
        shell.Options = matchesPathnames ? options & ~ShellOptions.NoGlob : options | ShellOptions.NoGlob;
        try
        {
            expander.ExpandToFields(word);
            return [.. shell.Fields.From(mark)];
        }
        finally
        {
            shell.Options = options;
            shell.Fields.Truncate(mark);
        }
    }

    private static bool IsHarmless(ShellEnvironment shell, WordPart part) =>
        part is Literal or TildePrefix
        || (part is ParameterExpansion { Kind: ParameterKind.Variable, Modifier: Modifier.None } parameter
            && shell.Variables.Get(parameter.Name.Text) is not null);
}
