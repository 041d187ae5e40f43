using Posh.Runtime.Input;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Expansion;

/// <summary>Command substitution (POSIX 2.6.3).</summary>
internal sealed class CommandSubstituter(ShellEnvironment shell, WordExpander words, SubshellRunner subshells, FileOpener files)
{
    public ByteString Substitute(CommandSubstitution substitution, out int status)
    {
        var capture = new Capture(null);
        if (substitution.File is { } file)
        {
            status = ReadFile(file, capture.Text);
        }
        else
        {
            status = subshells.RunCapturing(BodyOf(substitution), capture);
        }

        capture.Text.RemoveNuls(0);
        capture.Text.Length = capture.Text.Span.TrimEnd((byte)'\n').Length;
        return capture.Text.Take();
    }

    /// <summary>The tree serves unless the text could define an alias or use one.</summary>
    private Command BodyOf(CommandSubstitution substitution) =>
        substitution.Text is { } text
        && (text.Span.IndexOf("alias "u8) >= 0 || (shell.Parsing.Aliases is { Count: > 0 } && MentionsAlias(text)))
            ? new UnparsedProgram(substitution.Body.Position with { Offset = substitution.Offset }, text)
            : substitution.Body;

    private bool MentionsAlias(ByteString text) =>
        text.Span.IndexOf("\\\n"u8) >= 0 || shell.Aliases.Keys.Any(name => text.Span.IndexOf(name) >= 0);

    /// <summary><c>$(&lt;file)</c>.</summary>
    private int ReadFile(Redirection redirection, ByteBuffer contents)
    {
        if (shell.IsStrict)
        {
            throw shell.Diagnostics.Error(redirection.Offset, Extension.FileSubstitution.Hint);
        }

        shell.CheckStack();
        ByteString path = words.ExpandToText(redirection.Target);
        if (files.ReadAll(path, contents))
        {
            return 0;
        }

        shell.Diagnostics.Report(redirection.Offset, $"{path}: {Errors.Last.Describe()}");
        return ExitStatus.Failure;
    }
}
