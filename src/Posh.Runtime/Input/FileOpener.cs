using Posh.Runtime.Scripts;
using Posh.Runtime.Subshells;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>Opens the files that a script names. Failure is -1 or null, with the cause in <see cref="Errors.Last"/>.</summary>
public sealed class FileOpener
{
    private readonly ShellEnvironment _shell;
    private readonly Forker _forker;
    private readonly TrapRunner _traps;

    internal FileOpener(ShellEnvironment shell, Forker forker, TrapRunner traps) => (_shell, _forker, _traps) = (shell, forker, traps);

    public ScriptFile? OpenScript(ByteString path) => ScriptFile.Adopt(_shell, path, Open(path, OpenFlags.ReadOnly));

    /// <summary>A trapped signal ends the wait for a FIFO.</summary>
    public int Open(ByteString path, OpenFlags flags)
    {
        _forker.BeforeOpening(path);
        _shell.Descriptors.CanOverwrite |= flags.HasFlag(OpenFlags.ReadWrite);
        int descriptor = FileSystem.Open(path, flags | OpenFlags.CloseOnExec, interrupts: _shell.Traps.Interrupts);
        if (descriptor >= 0 || Errors.Last != Errno.Interrupted)
        {
            return descriptor;
        }

        // A signal must not fail an open that would not have blocked.
        if (FileSystem.TypeOf(path) != FileType.Fifo)
        {
            return FileSystem.Open(path, flags | OpenFlags.CloseOnExec);
        }

        _traps.CheckAborts();
        Errors.Last = Errno.Interrupted;
        return -1;
    }
}
