using Posh.State.Traps;
using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>The writes that a subshell may make without a process: those that cannot block the shell or raise a signal in it.</summary>
internal static class VirtualOutput
{
    /// <summary>Returns how much was written. The rest is for a real process to try.</summary>
    public static int Write(Resolved output, ReadOnlySpan<byte> bytes, TrapTable traps, bool isForSubshell)
    {
        if (output.Capture is { } capture)
        {
            return capture.TryAppend(bytes) ? bytes.Length : 0;
        }

        if (output.IsUnseen)
        {
            return Descriptor.Write(output.Number, bytes, default);
        }

        // Whoever saw it could signal the process group, and expect the subshell to end.
        if ((isForSubshell && traps.OutlivesSignals) || !TakesAtOnce(output.Number, bytes.Length, traps))
        {
            return 0;
        }

        SignalSet fatal = SignalSet.Of(Signal.Pipe).With(Signal.FileSize);
        using SignalBlock blocked = Signals.Block(fatal);
        if (blocked.BlockedBefore.Overlaps(fatal))
        {
            // One may be pending that is the shell's own, and must not be discarded.
            return 0;
        }

        int written = Descriptor.Write(output.Number, bytes, default);
        if (written < bytes.Length)
        {
            Signals.DiscardBlocked(fatal);
        }

        return written;
    }

    /// <summary>A terminal or a shared pipe can block though it was ready. That matters to a shell with traps or jobs.</summary>
    private static bool TakesAtOnce(int descriptor, int length, TrapTable traps) =>
        length <= Descriptor.PipeCapacity && !traps.OutlivesSignals && !traps.Dispositions.Catches(Signal.Child)
            ? Descriptor.IsReadyForOutput(descriptor)
            : FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.Type == FileType.Regular;
}
