using Posh.Runtime.Expansion;
using Posh.State;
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

    private static bool IsHarmless(ShellEnvironment shell, WordPart part) =>
        part is Literal or TildePrefix
        || (part is ParameterExpansion { Kind: ParameterKind.Variable, Modifier: Modifier.None } parameter
            && shell.Variables.Get(parameter.Name.Text) is not null);
}
