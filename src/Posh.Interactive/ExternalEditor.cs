using Posh.Runtime.Scripts;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Lets an editor change commands, in a temporary file.</summary>
internal static class ExternalEditor
{
    /// <summary>Returns the editor's exit status. The editor is a pathname, or a command that may have options.</summary>
    public static int Edit(ShellEnvironment shell, ScriptRunner scripts, ByteString editor, ByteString text, out ByteString edited)
    {
        edited = default;
        ByteString folder = shell.Variables.Get("TMPDIR") is { } chosen && chosen.StartsWith('/')
            && FileSystem.TypeOf(chosen) == FileType.Directory && FileSystem.Allows(chosen, Access.Write) ? chosen : "/tmp";
        int file = FileSystem.CreateTemporary(folder + "/csh-posix-", out ByteString path);
        if (file < 0)
        {
            return Fail(shell, $"cannot create a file in {folder}");
        }

        try
        {
            bool isWritten = Descriptor.Write(file, text + "\n");
            Descriptor.Close(file);
            int status = isWritten
                ? scripts.Evaluate(CommandFor(editor, path)).Status : Fail(shell, $"cannot write {path}");
            if (status != 0 || FileSystem.ReadFile(path) is not { } saved)
            {
                return status != 0 ? status : Fail(shell, $"cannot read {path}");
            }

            edited = ByteString.Join(default, [.. saved[..saved.Span.TrimEnd((byte)'\n').Length].Split('\0')]);
            return 0;
        }
        finally
        {
            FileSystem.Unlink(path);
        }
    }

    private static ByteString CommandFor(ByteString editor, ByteString path)
    {
        var command = new ByteBuffer();
        if (CommandSearch.IsExecutable(editor))
        {
            Quoting.Quote(editor, command);
        }
        else
        {
            command.Append(editor);
        }

        command.Append(' ');
        Quoting.Quote(path, command);
        return command.Take();
    }

    private static int Fail(ShellEnvironment shell, string problem)
    {
        shell.Diagnostics.Report($"{problem}: {Errors.Last.Describe()}");
        return ExitStatus.Failure;
    }
}
