using Posh.Text;
using Posh.Unix;

namespace Posh.Editor;

/// <summary>
/// A history file that many shells share. Each change opens it, locks it and closes it again, so no descriptor is kept
/// and nothing waits to be written.
/// </summary>
public sealed class HistoryFile(ByteString path)
{
    private const int PrivateFile = 0b110_000_000, PrivateFolder = 0b111_000_000;
    private const int LockAttempts = 400, MillisecondsBetweenAttempts = 5;

    // Without blocking, in case the path names a FIFO.
    private const OpenFlags Always = OpenFlags.CloseOnExec | OpenFlags.NonBlocking;

    /// <summary>The commands in the file, not counting what other shells have added since it was read.</summary>
    private int _count;

    public ByteString Path => path;

    public HistoryOwner Owner { get; private set; }

    /// <summary>A file that cannot be read has no commands.</summary>
    public List<ByteString> Read()
    {
        using var file = new OpenFile(FileSystem.Open(path, OpenFlags.ReadOnly | Always));
        ByteString contents = file.Read(0, file.Size);
        List<ByteString> commands = HistoryFormat.Read(contents);
        (Owner, _count) = (HistoryFormat.OwnerOf(contents), commands.Count);
        return commands;
    }

    /// <summary>Adds the whole command or nothing, and trims the file once it is a quarter over the limit.</summary>
    public Errno Append(ByteString command, int limit)
    {
        using OpenFile file = OpenLocked(out bool isLocked);
        if (!file.IsRegular)
        {
            // Such as /dev/null, which is a way to ask for no file.
            return file.Number < 0 ? Errors.Last : Errno.None;
        }

        Owner = HistoryFormat.OwnerOf(file.Read(0, HistoryFormat.SampleLength));
        if (Owner == HistoryOwner.Other)
        {
            return Errno.None;
        }

        bool isOurs = Owner == HistoryOwner.Us && isLocked;
        if (isOurs && !file.EndsWith("\n"u8))
        {
            Descriptor.Truncate(file.Number, file.Read(0, file.Size).Span.LastIndexOf((byte)'\n') + 1);
        }

        long size = file.Size;
        var record = new ByteBuffer();
        record.Append(size == 0 ? HistoryFormat.Header : file.EndsWith("\n"u8) ? default : "\n"u8);
        HistoryFormat.Write(command, record);
        Errno error = Write(file.Number, record.Span);
        if (error != Errno.None && isLocked)
        {
            Descriptor.Truncate(file.Number, size);
        }
        else if (++_count - (limit / 4) > limit && isOurs)
        {
            Trim(file, limit);
        }

        return error;
    }

    /// <summary>Takes back the command that was just appended, unless another has been added since.</summary>
    public void Retract(ByteString command)
    {
        var record = new ByteBuffer();
        record.Append('\n');
        HistoryFormat.Write(command, record);
        using OpenFile file = OpenLocked(out bool isLocked);
        if (isLocked && Owner == HistoryOwner.Us && file.EndsWith(record.Span))
        {
            Descriptor.Truncate(file.Number, file.Size - record.Length + 1);
            _count--;
        }
    }

    /// <summary>Going over <c>ulimit -f</c> must be an error, and not the end of the shell.</summary>
    private static Errno Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        using SignalBlock blocked = Signals.Block(SignalSet.Of(Signal.FileSize));
        Errno error = Descriptor.Write(descriptor, bytes) ? Errno.None : Errors.Last;
        if (error == Errno.FileTooLarge)
        {
            Signals.DiscardBlocked(SignalSet.Of(Signal.FileSize));
        }

        return error;
    }

    /// <summary>Writes the newest commands to a new file, which then replaces the old in one step.</summary>
    private void Trim(OpenFile file, int limit)
    {
        List<ByteString> commands = HistoryFormat.Read(file.Read(0, file.Size));
        _count = Math.Min(commands.Count, limit);
        if (commands.Count <= limit || FileSystem.RealPath(path) is not { } target
            || !FileSystem.TryGetStatus(file.Number, out FileStatus status) || status.Owner != Identity.Current.EffectiveUser)
        {
            return;
        }

        var kept = new ByteBuffer();
        kept.Append(HistoryFormat.Header);
        commands[^limit..].ForEach(command => HistoryFormat.Write(command, kept));
        using var copy = new OpenFile(FileSystem.CreateTemporary(target + ".", out ByteString temporary));
        bool isWritten = copy.IsRegular && Write(copy.Number, kept.Span) == Errno.None && Descriptor.Sync(copy.Number);
        if (copy.IsRegular && !(isWritten && FileSystem.Rename(temporary, target)))
        {
            FileSystem.Unlink(temporary);
        }
    }

    /// <summary>A lock that never comes free, as when its holder is stopped, is done without.</summary>
    private OpenFile OpenLocked(out bool isLocked)
    {
        for (int attempt = 1; ; attempt++)
        {
            var file = new OpenFile(Create());
            isLocked = file.IsRegular && Descriptor.TryLock(file.Number);
            bool isBusy = !isLocked && file.IsRegular && Errors.Last == Errno.TryAgain;

            // The shell that had the lock may have trimmed the file, and so replaced it.
            if (!(isBusy || (isLocked && !file.IsAt(path))) || attempt == LockAttempts)
            {
                return file;
            }

            file.Dispose();
            Descriptor.WaitForInput(-1, MillisecondsBetweenAttempts);
        }
    }

    private int Create()
    {
        const OpenFlags Flags = OpenFlags.ReadWrite | OpenFlags.Append | OpenFlags.Create | Always;
        int descriptor = FileSystem.Open(path, Flags, PrivateFile);
        if (descriptor >= 0 || Errors.Last != Errno.NoEntry)
        {
            return descriptor;
        }

        for (int i = 1; i < path.Length; i++)
        {
            if (path[i] == '/')
            {
                FileSystem.MakeDirectory(path[..i], PrivateFolder);
            }
        }

        return FileSystem.Open(path, Flags, PrivateFile);
    }
}
