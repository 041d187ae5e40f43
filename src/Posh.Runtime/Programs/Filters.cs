using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>The system's own utilities that only turn input into output, and never look at their parent process.</summary>
internal sealed class Filters(ShellEnvironment shell, CommandTable commands)
{
    /// <summary>Whether the path is where the system keeps its utilities. A user's program of that name could do anything.</summary>
    public static bool BelongsToSystem(ByteString path, out ByteString name)
    {
        name = path[(path.Span.LastIndexOf((byte)'/') + 1)..];
        return path[..^name.Length] is var folder && (folder.Is("/usr/bin/"u8) || folder.Is("/bin/"u8));
    }

    /// <summary>Even a filter finds its parent in /proc/self/status.</summary>
    public bool Include(ByteString path, ReadOnlySpan<ByteString> arguments)
    {
        if (!Include(path))
        {
            return false;
        }

        foreach (ByteString argument in arguments)
        {
            if (argument.Span.IndexOf("/proc"u8) >= 0 || shell.Directory.LeadsToProcessFiles(argument))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the command looks like a filter before it is expanded, and leaves its output where it is.</summary>
    public bool SeemToInclude(Command command) =>
        command is SimpleCommand { Words: [{ Shape: WordShape.Literal, Text: var name }, ..] } simple
        && Array.TrueForAll(simple.Redirections, redirection => redirection.Descriptor != Descriptor.StandardOutput)
        && commands.Find(name).IsProgram
        && (name.Contains('/') ? name : shell.Search.Foresee(name)) is { } path
        && Include(path);

    private static bool Include(ByteString path) =>
        BelongsToSystem(path, out ByteString name)
        && name.ToString() is "arch" or "base64" or "basename" or "cat" or "cksum" or "cmp" or "comm" or "cut" or "date" or "diff"
            or "dirname" or "egrep" or "expr" or "fgrep" or "fold" or "grep" or "head" or "id" or "join" or "ls" or "md5sum" or "nl"
            or "od" or "paste" or "readlink" or "realpath" or "sed" or "seq" or "sha1sum" or "sha256sum" or "sort" or "stat" or "tac"
            or "tail" or "tr" or "uname" or "uniq" or "wc" or "whoami";
}
