using Posh.Runtime.Subshells;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

public enum ReadResult
{
    /// <summary>The line ended with its delimiter.</summary>
    Complete,
    EndOfFile,

    /// <summary>A signal that the shell must act on is pending. What was read so far is in the buffer.</summary>
    Interrupted,

    /// <summary>The cause is in <see cref="Errors.Last"/>.</summary>
    Failed,
}

/// <summary>
/// Reads a line from standard input and leaves the rest for whoever reads next. Where it can look ahead without
/// consuming, in a file or a pipe, it does not go byte by byte.
/// </summary>
public sealed class LineReader
{
    private const int Input = Descriptor.StandardInput;
    private const int PeekSize = 512;

    private readonly ShellEnvironment _shell;
    private readonly Forker _forker;
    private byte[] _block = [];
    private (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? _peekPipe;

    // What is known about standard input, valid while DescriptorTable.InputVersion is the same.
    private int _version = -1;
    private FileType _type;

    // The bytes of a file that follow its offset, and that offset. A seek that lands elsewhere shows they are stale.
    private int _aheadStart;
    private int _aheadEnd;
    private long _offset;

    /// <summary>The file's offset is still at the end of the block. That is allowed only while nobody else can look.</summary>
    private bool _owesSeek;

    internal LineReader(ShellEnvironment shell, Forker forker) => (_shell, _forker) = (shell, forker);

    /// <summary>Appends the line, with its delimiter.</summary>
    public ReadResult ReadLine(byte delimiter, ByteBuffer line)
    {
        if (_version != _shell.Descriptors.InputVersion)
        {
            _block = _block.Length > 0 ? _block : GC.AllocateUninitializedArray<byte>(4096);
            _shell.Descriptors.SettleInput ??= SettleOffset;
            SettleOffset();
            _version = _shell.Descriptors.InputVersion;
            _type = FileSystem.TryGetStatus(Input, out FileStatus status) ? status.Type : FileType.Unknown;
            _aheadStart = _aheadEnd;

            // Some files, such as those of a FUSE file system, are regular but cannot seek.
            _type = _type == FileType.Regular && Descriptor.Seek(Input, 0, SeekOrigin.Current) < 0 ? FileType.Unknown : _type;
        }

        while (true)
        {
            int count = _type == FileType.Regular ? ReadFromFile(delimiter, line) : ReadFromStream(delimiter, line);
            if (count > 0 && line.Span[^1] == delimiter)
            {
                return ReadResult.Complete;
            }

            if (count == 0 || (count < 0 && Errors.Last != Errno.Interrupted))
            {
                return count == 0 ? ReadResult.EndOfFile : ReadResult.Failed;
            }

            if (count < 0 && Signals.Pending.Overlaps(_shell.Traps.Interrupts))
            {
                return ReadResult.Interrupted;
            }
        }
    }

    private int ReadFromFile(byte delimiter, ByteBuffer line)
    {
        int length = _block.AsSpan(_aheadStart.._aheadEnd).IndexOf(delimiter) + 1;
        if (length > 0 && _owesSeek)
        {
            return Consume(length, -1, line);
        }

        SettleOffset();
        if (length > 0)
        {
            long offset = Descriptor.Seek(Input, length, SeekOrigin.Current);
            if (offset == _offset + length)
            {
                return Consume(length, offset, line);
            }

            Descriptor.Seek(Input, -length, SeekOrigin.Current);
        }

        int count = Descriptor.Read(Input, _block);
        (_aheadStart, _aheadEnd) = (0, Math.Max(count, 0));
        length = _block.AsSpan(0, _aheadEnd).IndexOf(delimiter) is >= 0 and int index ? index + 1 : count;
        if (count <= 0)
        {
            return count;
        }

        Consume(length, -1, line);
        _owesSeek = length < count;
        if (!_shell.Descriptors.IsInputUnshared)
        {
            SettleOffset();
        }

        return length;
    }

    /// <summary>Moves the file's offset back to the end of the last line read.</summary>
    private void SettleOffset()
    {
        if (_owesSeek)
        {
            (_offset, _owesSeek) = (Descriptor.Seek(Input, _aheadStart - _aheadEnd, SeekOrigin.Current), false);
        }
    }

    private int Consume(int length, long offset, ByteBuffer line)
    {
        line.Append(_block.AsSpan(_aheadStart, length));
        (_aheadStart, _offset) = (_aheadStart + length, offset);
        return length;
    }

    private int ReadFromStream(byte delimiter, ByteBuffer line)
    {
        int length = _type == FileType.Fifo ? PeekAtPipe(delimiter) : -1;
        if (length < 0)
        {
            _forker.BeforeBlocking();
            if (_shell.Traps.Interrupts is { IsEmpty: false } interrupts && !Signals.WaitForInput(Input, interrupts))
            {
                Errors.Last = Errno.Interrupted;
                return -1;
            }
        }

        length = Math.Max(length, 1);
        int count = Descriptor.ReadOnce(Input, line.Reserve(length)[..length]);
        line.Advance(Math.Max(count, 0));
        return count;
    }

    /// <summary>How many of the bytes that wait in the pipe belong to the line, or -1 if a read might block.</summary>
    private int PeekAtPipe(byte delimiter)
    {
        if (_peekPipe is not ({ IsOpen: true }, _))
        {
            _peekPipe = _shell.Descriptors.Private.TryCreatePipe();
        }

        if (_peekPipe is not var (readEnd, writeEnd))
        {
            return -1;
        }

        readEnd.IsPerProcess = writeEnd.IsPerProcess = true;
        int count = Descriptor.Tee(Input, writeEnd.Number, PeekSize);
        if (count <= 0)
        {
            return count;
        }

        int index = _block.AsSpan(0, Descriptor.Read(readEnd.Number, _block)).IndexOf(delimiter);
        return index >= 0 ? index + 1 : count;
    }
}
