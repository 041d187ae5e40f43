using Posh.Runtime.Scripts;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>Opens the files that a script names. Failure is -1 or null, with the cause in <see cref="Errors.Last"/>.</summary>
public sealed class FileOpener
{
    private readonly ShellEnvironment _shell;
    private readonly Waiter _waiter;
    private readonly TrapRunner _traps;

    internal FileOpener(ShellEnvironment shell, Waiter waiter, TrapRunner traps) => (_shell, _waiter, _traps) = (shell, waiter, traps);

    public ScriptFile? OpenScript(ByteString path) => ScriptFile.Adopt(_shell, path, Open(path, OpenFlags.ReadOnly));

    /// <summary>A trapped signal ends the wait for a FIFO.</summary>
    public int Open(ByteString path, OpenFlags flags)
    {
        _shell.Directory.BeforeInspecting(path);
        if (_shell.Subshells.IsVirtual && !IsSafeWithoutProcess(path, flags))
        {
            _shell.Subshells.RequireProcess();
        }

        flags |= OpenFlags.CloseOnExec;
        SignalSet interrupts = _shell.Traps.Interrupts;
        SignalSet wakers = interrupts | (_shell.Traps.Dispositions.Internal & SignalSet.Of(Signal.Child));
        while (true)
        {
            int descriptor = FileSystem.Open(path, flags, interrupts: wakers);
            if (descriptor >= 0 || Errors.Last != Errno.Interrupted)
            {
                return descriptor;
            }

            // A signal must not fail an open that would not have blocked.
            if (FileSystem.TypeOf(path) != FileType.Fifo)
            {
                return FileSystem.Open(path, flags);
            }

            if (Signals.Pending.Overlaps(interrupts))
            {
                _traps.CheckAborts();
                Errors.Last = Errno.Interrupted;
                return -1;
            }

            Signals.Take(Signal.Child);
            _shell.Jobs.Poll();
        }
    }

    /// <summary>Appends the whole of a file.</summary>
    internal bool ReadAll(ByteString path, ByteBuffer contents)
    {
        if (_shell.Subshells.IsVirtual && FileSystem.TryGetStatus(path, out FileStatus status))
        {
            _shell.Subshells.BeforeWork(status.Size);
        }

        using PrivateDescriptor? file = _shell.Descriptors.Private.Adopt(Open(path, OpenFlags.ReadOnly));
        return file is not null && _waiter.ReadToEnd(file.Number, contents);
    }

    /// <summary>Only a regular file never blocks. Whoever sees one change could send a signal that the subshell would miss.</summary>
    private bool IsSafeWithoutProcess(ByteString path, OpenFlags flags) =>
        !_shell.Descriptors.Private.AreCrowded
        && (path.Is("/dev/null"u8)
            || ((flags == OpenFlags.ReadOnly || (!_shell.Traps.OutlivesSignals && _shell.Mask.Pending is null))
                && FileSystem.TypeOf(path) is FileType.Regular or FileType.Unknown));
}
