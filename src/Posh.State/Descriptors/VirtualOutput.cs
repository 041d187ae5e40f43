using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>The writes that a subshell may make without a process: those that cannot block the shell or raise a signal in it.</summary>
internal static class VirtualOutput
{
    /// <summary>Returns how much was written. The rest is for a real process to try.</summary>
    /// <param name="mustBeUnseen">Whoever saw it could signal the process group, and expect the subshell to end.</param>
    public static int Write(Resolved output, ReadOnlySpan<byte> bytes, bool mustBeUnseen)
    {
        if (output.Capture is { } capture)
        {
            return capture.TryAppend(bytes) ? bytes.Length : 0;
        }

        if (output.IsUnseen)
        {
            return Descriptor.Write(output.Number, bytes, default);
        }

        if (mustBeUnseen || !TakesAtOnce(output.Number, bytes.Length))
        {
            return 0;
        }

        SignalSet fatal = SignalSet.Of(Signal.Pipe).With(Signal.FileSize);
        using SignalBlock blocked = Signals.Block(fatal);
        int written = Descriptor.Write(output.Number, bytes, default);
        if (written < bytes.Length)
        {
            Signals.DiscardBlocked(fatal);
        }

        return written;
    }

    private static bool TakesAtOnce(int descriptor, int length) => length <= Descriptor.PipeCapacity
        ? Descriptor.IsReadyForOutput(descriptor)
        : FileSystem.TryGetStatus(descriptor, out FileStatus status) && status.Type == FileType.Regular;
}
