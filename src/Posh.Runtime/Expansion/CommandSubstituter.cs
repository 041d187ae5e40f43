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
            status = subshells.RunCapturing(substitution.Body, capture);
        }

        capture.Text.RemoveNuls(0);
        capture.Text.Length = capture.Text.Span.TrimEnd((byte)'\n').Length;
        return capture.Text.Take();
    }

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
