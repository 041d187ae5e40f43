using Posh.State;
using Posh.State.Descriptors;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>A script or dot file, read in blocks: an archive after <c>exit</c> is never loaded.</summary>
public sealed class ScriptFile : IScriptInput, IDisposable
{
    private const int LargestBlock = 1024 * 1024;

    private readonly ShellEnvironment _shell;
    private readonly PrivateDescriptor _file;
    private readonly bool _isRegular;
    private ScriptDecoder? _decoder;
    private long _unreadSize;
    private Memo _memo;

    /// <summary>The start of a line whose end has not been read.</summary>
    private byte[] _partialLine = [];

    private ScriptFile(ShellEnvironment shell, ByteString path, PrivateDescriptor file, in FileStatus status) =>
        (_shell, Path, _file, _isRegular, _unreadSize) = (shell, path, file, status.Type == FileType.Regular, status.Size);

    public ByteString Path { get; }

    /// <summary>Which file this is, in a run that is measured.</summary>
    public ref Memo Memo => ref _memo;

    /// <summary>Gives null on failure, with the cause in <see cref="Errors.Last"/>.</summary>
    internal static ScriptFile? Adopt(ShellEnvironment shell, ByteString path, int descriptor)
    {
        if (shell.Descriptors.Private.Adopt(descriptor) is not { } file)
        {
            return null;
        }

        if (FileSystem.TryGetStatus(file.Number, out FileStatus status) && status.Type != FileType.Directory)
        {
            return new ScriptFile(shell, path, file, status);
        }

        file.Dispose();
        Errors.Last = Errno.IsDirectory;
        return null;
    }

    public byte[]? ReadLines(bool isContinuation)
    {
        byte[] lines = _partialLine;
        int length = lines.Length;
        int end = 0;
        while (end == 0)
        {
            long room = Math.Max(_isRegular && _unreadSize > 0 ? Math.Min(_unreadSize, LargestBlock) : Descriptor.PipeCapacity, length);
            if (length == lines.Length)
            {
                Array.Resize(ref lines, (int)Math.Min(length + room, int.MaxValue));
            }

            int count = Read(lines.AsSpan(length));
            if (count < 0)
            {
                throw _shell.Diagnostics.Error($"{Path}: cannot read: {Errors.Last.Describe()}", ExitStatus.ReadError);
            }

            Span<byte> block = lines.AsSpan(length, count);
            (length, _unreadSize) = (length + count, _unreadSize - count);
            if (count == 0)
            {
                end = length;
                break;
            }

            if (_decoder is not null || !ScriptDecoder.IsUtf16(lines))
            {
                // A first line with a NUL in it is refused, so there is no need to find its end.
                bool isRefused = _decoder is null && !block.Contains((byte)'\n') && block.Contains((byte)0);
                int last = isRefused ? count - 1 : block.LastIndexOf((byte)'\n');
                end = last < 0 ? 0 : length - count + last + 1;
            }
        }

        _partialLine = lines[end..length];
        return end == 0 ? null : Decode(end == lines.Length ? lines : lines[..end]);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>A large read goes through a small buffer: the kernel takes longer than we do to touch fresh pages.</summary>
    private int Read(Span<byte> into)
    {
        const int Step = 16 * 1024;
        if (!_isRegular || into.Length < 4 * Step)
        {
            return Descriptor.Read(_file.Number, into);
        }

        byte[] buffer = GC.AllocateUninitializedArray<byte>(Step);
        int total = 0;
        int count;
        while ((count = Descriptor.Read(_file.Number, buffer.AsSpan(0, Math.Min(Step, into.Length - total)))) > 0)
        {
            buffer.AsSpan(0, count).CopyTo(into[total..]);
            total += count;
        }

        return total > 0 ? total : count;
    }

    private byte[] Decode(byte[] lines)
    {
        if (_decoder is null)
        {
            _decoder = new ScriptDecoder(lines);
            if (_decoder.IsBinary)
            {
                throw _shell.Diagnostics.Error($"{Path}: is a binary file, not a script", ExitStatus.NotExecutable);
            }

            if (_decoder.Refuse(Path, _shell.IsStrict) is { } error)
            {
                throw _shell.Diagnostics.Error(error);
            }
        }

        return _decoder.Decode(lines);
    }
}
