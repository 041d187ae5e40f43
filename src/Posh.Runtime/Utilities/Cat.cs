using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Utilities;

/// <summary>Gathers what <c>cat</c> would write, where that is short and all there already.</summary>
internal static class Cat
{
    private const int MostBytes = 64 * 1024;

    /// <summary>False leaves it all to the program. Nothing has been consumed then.</summary>
    /// <param name="output">Null if it is captured.</param>
    public static bool Gather(ShellEnvironment shell, ReadOnlySpan<ByteString> files, FileStatus? output, ByteBuffer text)
    {
        // The program writes each file by itself, which a device or a pipe in packet mode can tell.
        if (files.Length > 1 && output is { Type: not FileType.Regular })
        {
            return false;
        }

        // The program leaves its input unread if a file before it fails, and the script could tell, unless that input is cat's alone.
        ReadOnlySpan<ByteString> named = ReadsInput(files) && !files.IsEmpty ? files[..^1] : files;
        if (ReadsInput(files) && !named.IsEmpty && !HasOwnHereDocument(shell.Current))
        {
            return false;
        }

        foreach (ByteString file in named)
        {
            if (!file.Is("/dev/null"u8) && !AppendFile(shell, file, output, text))
            {
                return false;
            }
        }

        return !ReadsInput(files) || AppendInput(shell, output, text);
    }

    public static bool ReadsInput(ReadOnlySpan<ByteString> files) => files.IsEmpty || files[^1].Is('-');

    private static bool HasOwnHereDocument(Command? cat) => cat is SimpleCommand { Redirections: var redirections }
        && Array.FindLast(redirections, each => each is { Descriptor: Descriptor.StandardInput, Variable: null })
            is { Operator: RedirectionOperator.HereDocument };

    private static bool AppendFile(ShellEnvironment shell, ByteString path, in FileStatus? output, ByteBuffer text)
    {
        // Even to open a FIFO or a device has effects.
        if (path.Is('-') || shell.Directory.LeadsToProcessFiles(path)
            || !FileSystem.TryGetStatus(path, out FileStatus status) || !IsShortFile(status, output, MostBytes - text.Length))
        {
            return false;
        }

        int file = FileSystem.Open(path, OpenFlags.ReadOnly | OpenFlags.CloseOnExec | OpenFlags.NonBlocking);
        bool isWhole = file >= 0 && Append(file, (int)status.Size + 1, text) == status.Size;
        Descriptor.Close(file);
        return isWhole;
    }

    private static bool AppendInput(ShellEnvironment shell, in FileStatus? output, ByteBuffer text)
    {
        shell.Descriptors.ShareInput();
        int input = shell.Descriptors.RealOf(Descriptor.StandardInput);
        if (!FileSystem.TryGetStatus(input, out FileStatus status))
        {
            return false;
        }

        // A pipe with no writer left, as a here-document is, cannot block.
        if (status.Type == FileType.Fifo)
        {
            if (!Descriptor.IsHungUp(input) || Terminal.CountInput(input) is not (>= 0 and <= MostBytes and int left))
            {
                return false;
            }

            // One in packet mode gives a packet at a time.
            int count;
            while ((count = Append(input, left + 1, text)) > 0 && count < left)
            {
                left -= count;
            }

            return count >= 0;
        }

        bool canRewind = IsShortFile(status, output, MostBytes) && status.Size > 0 && !FileSystem.IsGenerated(input, status);
        long start = canRewind ? Descriptor.Seek(input, 0, SeekOrigin.Current) : -1;
        int length = start < 0 ? -1 : Append(input, (int)status.Size + 1, text);
        if (length > 0 && start + length != status.Size)
        {
            Descriptor.Seek(input, -length, SeekOrigin.Current);
        }

        return length >= 0 && start + length == status.Size;
    }

    /// <summary>The program refuses to copy a file onto itself.</summary>
    private static bool IsShortFile(in FileStatus status, in FileStatus? output, int room) =>
        status.Type == FileType.Regular && status.Size <= room && output?.IsSameFile(status) != true;

    private static int Append(int descriptor, int most, ByteBuffer text)
    {
        int count = Descriptor.Read(descriptor, text.Reserve(most)[..most]);
        text.Advance(Math.Max(count, 0));
        return count;
    }
}
