using Posh.State.Options;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.State.Reporting;

/// <summary>Finds the extension behind an error, where the shell took that extension for ordinary words.</summary>
public static class Hints
{
    public static string With(string message, string? hint) => hint is null ? message : $"{message} ({hint})";

    /// <summary>Adds the hint of an extension, unless it is in force and so cannot be the cause.</summary>
    public static string With(ShellEnvironment shell, string message, Extension? extension) =>
        With(message, extension is not null && !extension.IsOn(shell.Level) ? extension.Hint : null);

    /// <summary>What the current command, or one of its words, was probably meant as.</summary>
    public static Extension? Suspect(ShellEnvironment shell) =>
        shell.Current is not SimpleCommand command ? null
        : command.Words is [var name, ..] && name.Is("[["u8) ? Extension.DoubleBrackets
        : command.Words.Concat(command.Redirections.Select(redirection => redirection.Target))
            .Select(SuspectWord)
            .FirstOrDefault(found => found is not null);

    public static string NotSet(ShellEnvironment shell, ByteString name) =>
        With(shell, $"{name}: parameter not set", ExtensionFinder.ForVariable(name));

    /// <summary>Warns, once for each, of a bashism that was read with the meaning that POSIX or posh gives it.</summary>
    internal static void WarnOfMisreading(ShellEnvironment shell, Extension extension, SourcePosition position)
    {
        bool isPipe = extension == Extension.PipeBoth;
        ShellOptions warned = isPipe ? ShellOptions.WarnedOfPipe : ShellOptions.WarnedOfRedirection;
        if (!shell.Is(warned))
        {
            shell.Options |= warned;
            shell.Diagnostics.Report(position, isPipe
                ? "warning: |& starts a co-process; to pipe both streams, write 2>&1 | or set -o bashisms"
                : "warning: &> runs the command in the background; to redirect both streams, write >file 2>&1 or set -o bashisms");
        }
    }

    private static Extension? SuspectWord(Word word) =>
        word.Parts is [TildePrefix { LoginName.Span: [(byte)'+' or (byte)'-'] }, ..] ? Extension.DirectoryTilde
        : word.Parts is [Literal first, ..] && ExtensionFinder.ForPath(first.Text) is { } network ? network
        : word.Parts is [Literal { Text.Span: [(byte)'$', (byte)'[', ..] }, ..] ? Extension.DollarBrackets
        : Braces.HasRange(word) ? Extension.BraceRange
        : Braces.HasGroup(word) ? Extension.BraceExpansion
        : null;
}
