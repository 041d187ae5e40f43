using Posh.Text;
using Posh.Unix;

namespace Posh.Editor;

/// <summary>
/// A history file that many shells share. Each change opens it, locks it and closes it again, so no descriptor is kept
/// and nothing waits to be written.
/// </summary>
/// <param name="isComplete">Tells whether text is a whole command.</param>
public sealed class HistoryFile(ByteString path, Func<ByteString, bool>? isComplete = null)
{
    private const int PrivateFile = 0b110_000_000, PrivateFolder = 0b111_000_000;
    private const int LockAttempts = 400, MillisecondsBetweenAttempts = 5;

    // Without blocking, in case the path names a FIFO.
    private const OpenFlags Always = OpenFlags.CloseOnExec | OpenFlags.NonBlocking;

    private readonly SeenContents _seen = new();

    /// <summary>The commands in the file, not counting what other shells have added since it was read.</summary>
    private int _count;

    public ByteString Path => path;

    public HistoryOwner Owner { get; private set; }

    /// <summary>The commands that other shells have added, as far as they have been noticed.</summary>
    public CommandCollection Unread => _seen.Unread;

    /// <summary>A file that cannot be read has no commands.</summary>
    public CommandCollection Read()
    {
        using var file = new OpenFile(FileSystem.Open(path, OpenFlags.ReadOnly | Always));
        ByteString contents = file.Read(0, file.Size);
        Owner = HistoryFormat.OwnerOf(contents, path);
        CommandCollection commands = HistoryFormat.Read(contents, Owner, isComplete);
        _seen.Reset(Owner == HistoryOwner.Us ? HistoryFormat.WholeLines(contents) : contents);
        (_seen.Unread, _count) = ([], commands.Count);
        return commands;
    }

    /// <summary>The commands that other shells have added since the file was read, or since the last call.</summary>
    public CommandCollection TakeUnread()
    {
        using var file = new OpenFile(FileSystem.Open(path, OpenFlags.ReadOnly | Always));
        CatchUp(file);
        (CommandCollection unread, _seen.Unread) = (_seen.Unread, []);
        return unread;
    }

    /// <summary>Adds all the commands or nothing, and trims the file once it is a quarter over the limit.</summary>
    /// <param name="withTimes">Their times are written too, unless the file is another shell's.</param>
    public Errno Append(CommandCollection commands, int limit, bool withTimes = false)
    {
        using OpenFile file = OpenLocked(out bool isLocked);
        if (!CatchUp(file))
        {
            // /dev/null is a way to ask for no file.
            return file.Number < 0 ? Errors.Last : Errno.None;
        }

        bool isOurs = Owner == HistoryOwner.Us && isLocked;
        if (isOurs && !file.EndsWith("\n"u8))
        {
            Descriptor.Truncate(file.Number, HistoryFormat.WholeLines(file.Read(0, file.Size)).Length);
        }

        long size = file.Size;
        ByteString start = new(size == 0 ? HistoryFormat.Header : file.EndsWith("\n"u8) ? default : "\n"u8);
        ByteString records = start + Records(commands, 0, withTimes && Owner == HistoryOwner.Us);
        Errno error = Write(file.Number, records);
        if (error != Errno.None)
        {
            _ = isLocked && Descriptor.Truncate(file.Number, size);
            return error;
        }

        _seen.Add(records);
        if ((_count += commands.Count) - (limit / 4) > limit && isOurs)
        {
            CommandCollection all = HistoryFormat.Read(file.Read(0, file.Size));
            _count = Math.Min(all.Count, limit);
            _ = all.Count > limit ? Replace(file, new ByteString(HistoryFormat.Header) + Records(all, all.Count - limit, true)) : default;
        }

        return Errno.None;
    }

    /// <summary>Takes back the command that was just appended, unless another has been added since.</summary>
    public void Retract(ByteString command, long time = 0)
    {
        using OpenFile file = OpenLocked(out bool isLocked);
        foreach (long written in (ReadOnlySpan<long>)[time, 0])
        {
            var record = new ByteBuffer();
            record.Append('\n');
            HistoryFormat.Write(command, record, written);
            if (isLocked && Owner == HistoryOwner.Us && file.EndsWith(record.Span))
            {
                Descriptor.Truncate(file.Number, file.Size - record.Length + 1);
                _count--;
                return;
            }
        }
    }

    /// <summary>Removes commands, and leaves every other line as it is.</summary>
    /// <param name="isRemoved">It is asked about each command, newest first, once <see cref="Unread"/> is up to date.</param>
    public Errno Remove(Func<ByteString, bool> isRemoved)
    {
        using OpenFile file = OpenLocked(out bool isLocked);
        if (!CatchUp(file) || !isLocked)
        {
            return file.Number < 0 ? Errors.Last : file.IsRegular && !isLocked ? Errno.TryAgain : Errno.None;
        }

        ByteString contents = file.Read(0, file.Size);
        int header = contents.Span.StartsWith(HistoryFormat.Header) ? HistoryFormat.Header.Length : 0;
        ByteString body = contents[header..];
        Stack<(ByteString Command, Range Lines)> entries = [];
        HistoryFormat.ForEachEntry(body, Owner == HistoryOwner.Us ? null : isComplete,
            (command, _, lines) => entries.Push((command, lines)));
        List<ByteString> kept = [];
        foreach ((_, Range lines) in entries.Where(entry => isRemoved(entry.Command)))
        {
            kept.Add(body[lines.End..]);
            body = body[..lines.Start];
        }

        _count -= kept.Count;
        kept.Reverse();
        return kept.Count == 0 ? Errno.None : Replace(file, ByteString.Join(default, [contents[..header], body, .. kept]));
    }

    private static ByteString Records(CommandCollection commands, int start, bool withTimes)
    {
        var records = new ByteBuffer();
        for (int i = start; i < commands.Count; i++)
        {
            HistoryFormat.Write(commands[i], records, withTimes ? commands.TimeOf(i) : 0);
        }

        return records.Take();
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

    /// <summary>Looks at what has become of the file. False if it is not one that may be changed.</summary>
    private bool CatchUp(OpenFile file)
    {
        if (!file.IsRegular)
        {
            return false;
        }

        Owner = Owner == HistoryOwner.Other ? Owner : HistoryFormat.OwnerOfStart(file.Read(0, HistoryFormat.SampleLength));
        if (Owner == HistoryOwner.Other)
        {
            return false;
        }

        _seen.CatchUp(file, Owner);
        return true;
    }

    /// <summary>Writes a new file, which then replaces the old in one step.</summary>
    private Errno Replace(OpenFile file, ByteString contents)
    {
        if (FileSystem.RealPath(path) is not { } target || !FileSystem.TryGetStatus(file.Number, out FileStatus status))
        {
            return Errors.Last;
        }

        // The new file would be ours, and its owner could no longer write to it.
        if (status.Owner != Identity.Current.EffectiveUser)
        {
            return Errno.NotPermitted;
        }

        using var copy = new OpenFile(FileSystem.CreateTemporary(target + ".", out ByteString temporary));
        Errno error = copy.Number < 0 ? Errors.Last : Write(copy.Number, contents);
        error = error != Errno.None || (Descriptor.Sync(copy.Number) && FileSystem.Rename(temporary, target)) ? error : Errors.Last;
        if (error != Errno.None && copy.Number >= 0)
        {
            FileSystem.Unlink(temporary);
        }

        return error;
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
