using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

public enum ReadResult
{
    /// <summary>The line ended with its delimiter.</summary>
    Complete,

    /// <summary>As many bytes were read as were wanted.</summary>
    Enough,

    EndOfFile,

    /// <summary>A signal that the shell must act on is pending. What was read so far is in the buffer.</summary>
    Interrupted,

    TimedOut,

    /// <summary>The cause is in <see cref="Errors.Last"/>.</summary>
    Failed,
}

/// <param name="Deadline">On the clock of <see cref="Environment.TickCount64"/>.</param>
/// <param name="Interrupts">Signals to stop for, besides those that the shell acts on.</param>
public readonly record struct ReadRequest(
    int Descriptor, byte Delimiter, int MostBytes = int.MaxValue, long? Deadline = null, SignalSet Interrupts = default);

/// <summary>
/// Reads a line and leaves the rest for whoever reads next. Where it can look ahead without consuming, in a file or a pipe,
/// it does not go byte by byte.
/// </summary>
public sealed class LineReader
{
    private const int PeekSize = 512;

    private readonly ShellEnvironment _shell;
    private readonly Waiter _waiter;
    private ReadAhead? _ahead;
    private (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? _peekPipe;

    // What is known about standard input, valid while DescriptorTable.InputVersion is the same.
    private int _version = -1;
    private Kind _kind;

    internal LineReader(ShellEnvironment shell, Waiter waiter) => (_shell, _waiter) = (shell, waiter);

    private enum Kind
    {
        Stream,
        Pipe,
        StoredFile,

        /// <summary>To read ahead and seek back would tear its lines.</summary>
        GeneratedFile,
    }

    /// <summary>Appends a line of standard input, with its delimiter.</summary>
    public ReadResult ReadLine(byte delimiter, ByteBuffer line) => Read(new ReadRequest(Descriptor.StandardInput, delimiter), line);

    /// <summary>Whether a read would end at once, with input or with its end.</summary>
    public bool HasInput(int descriptor) =>
        _shell.Descriptors.IsOpen(descriptor) && Descriptor.WaitForInput(_shell.Descriptors.RealOf(descriptor), milliseconds: 0);

    public ReadResult Read(in ReadRequest request, ByteBuffer line)
    {
        DescriptorTable table = _shell.Descriptors;
        bool isKept = request.Descriptor == Descriptor.StandardInput && _shell.TakesShortcuts;
        if (!isKept || _version != table.InputVersion)
        {
            _ahead?.Forget();
            (_version, _kind) = (isKept ? table.InputVersion : -1, KindOf(table.RealOf(request.Descriptor)));
        }

        for (int most = request.MostBytes; most > 0;)
        {
            int count = _kind == Kind.StoredFile
                ? Ahead.Read(table.RealOf(request.Descriptor), request.Delimiter, most, !isKept || !table.IsInputUnshared, line)
                : ReadFromStream(request, most, line);
            if (count == 0 && _kind == Kind.GeneratedFile)
            {
                count = WholeValueFile.Read(table.RealOf(request.Descriptor), request, request.MostBytes - most, line);
            }

            if (count > 0 && line.Span[^1] == request.Delimiter)
            {
                return ReadResult.Complete;
            }

            if (count == 0 || (count < 0 && Errors.Last != Errno.Interrupted))
            {
                return count == 0 ? ReadResult.EndOfFile : ReadResult.Failed;
            }

            if (count < 0 && Signals.Pending.Overlaps(_shell.Traps.Interrupts | request.Interrupts))
            {
                return ReadResult.Interrupted;
            }

            if (request.Deadline is { } deadline && Environment.TickCount64 >= deadline && _kind is Kind.Stream or Kind.Pipe)
            {
                return ReadResult.TimedOut;
            }

            most -= Math.Max(count, 0);
            _shell.Subshells.Forker!.CountStep();
        }

        return ReadResult.Enough;
    }

    private ReadAhead Ahead
    {
        get
        {
            if (_ahead is null)
            {
                _ahead = new ReadAhead();
                Contact.CatchUp = _ahead.Settle;
            }

            return _ahead;
        }
    }

    /// <summary>Some files, such as those of a FUSE file system, are regular but cannot seek.</summary>
    private static Kind KindOf(int descriptor) =>
        !FileSystem.TryGetStatus(descriptor, out FileStatus status) ? Kind.Stream
        : status.Type == FileType.Fifo ? Kind.Pipe
        : status.Type != FileType.Regular || Descriptor.Seek(descriptor, 0, SeekOrigin.Current) < 0 ? Kind.Stream
        : FileSystem.IsGenerated(descriptor, status) ? Kind.GeneratedFile
        : Kind.StoredFile;

    private int ReadFromStream(in ReadRequest request, int most, ByteBuffer line)
    {
        int descriptor = _shell.Descriptors.RealOf(request.Descriptor);
        int length = _kind == Kind.Pipe ? PeekAtPipe(descriptor, request.Delimiter) : -1;
        bool isEmptyPipe = length < 0 && _kind == Kind.Pipe && Errors.Last == Errno.TryAgain;
        if (length < 0 && !_shell.Descriptors.IsNullDevice(request.Descriptor))
        {
            _shell.Subshells.RequireProcess();
            descriptor = _shell.Descriptors.RealOf(request.Descriptor);
            SignalSet interrupts = _shell.Traps.Interrupts | request.Interrupts;
            if (descriptor >= 0 && !_waiter.WaitForInput(descriptor, interrupts, request.Deadline, readFollows: !isEmptyPipe))
            {
                Errors.Last = Errno.Interrupted;
                return -1;
            }

            // In packet mode, to read one byte would drop the rest of the line.
            length = isEmptyPipe ? PeekAtPipe(descriptor, request.Delimiter) : length;
        }

        length = Math.Clamp(length, 1, most);
        int count = Descriptor.ReadOnce(descriptor, line.Reserve(length)[..length]);
        line.Advance(Math.Max(count, 0));
        return count;
    }

    /// <summary>How many of the bytes that wait in the pipe belong to the line, or -1 if a read might block.</summary>
    private int PeekAtPipe(int descriptor, byte delimiter)
    {
        if (_peekPipe is not ({ IsOpen: true }, _))
        {
            _peekPipe = _shell.Descriptors.Private.AreCrowded ? null : _shell.Descriptors.Private.TryCreatePipe();
        }

        if (_peekPipe is not var (readEnd, writeEnd))
        {
            return -1;
        }

        readEnd.IsPerProcess = writeEnd.IsPerProcess = true;
        int count = Descriptor.Tee(descriptor, writeEnd.Number, PeekSize);
        if (count <= 0)
        {
            return count;
        }

        // Packets come one at a time, and none may be left for the next look.
        Span<byte> waiting = stackalloc byte[PeekSize];
        for (int taken = 0; taken < count;)
        {
            taken += Math.Max(1, Descriptor.Read(readEnd.Number, waiting[taken..]));
        }

        return waiting[..count].IndexOf(delimiter) is >= 0 and int index ? index + 1 : count;
    }
}
