using Posh.State.Undo;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>The standard output of a subshell that has no process yet. It is memory until a process needs a real pipe.</summary>
/// <param name="pipe">For a command of a pipeline, the pipe to the next. A command substitution makes its own if it must.</param>
public sealed class Capture(PrivateDescriptor? pipe) : IDisposable
{
    public ByteBuffer Text { get; } = new();

    public bool IsForPipeline { get; } = pipe is not null;

    /// <summary>Where to collect what processes write for a command substitution.</summary>
    public PrivateDescriptor? ReadEnd { get; private set; }

    public PrivateDescriptor? WriteEnd { get; private set; } = pipe;

    /// <summary>Passes what a pipeline's command has written so far on to the next.</summary>
    public void Flush()
    {
        Descriptor.Write(WriteEnd!.Number, Text.Span);
        Text.Clear();
    }

    /// <summary>Closes the pipe. The text stays.</summary>
    public void Dispose()
    {
        ReadEnd?.Dispose();
        WriteEnd?.Dispose();
        (ReadEnd, WriteEnd) = (null, null);
    }

    /// <summary>Nobody reads a pipeline's pipe yet, so only what it is sure to hold may be kept for it.</summary>
    internal bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        // What processes wrote earlier may still be in the pipe.
        bool fits = ReadEnd is null && bytes.Length <= (IsForPipeline ? Descriptor.PipeCapacity : SubshellStack.MostBytes) - Text.Length;
        Text.Append(fits ? bytes : default);
        return fits;
    }

    internal void OpenPipe(PrivateDescriptors descriptors) => (ReadEnd, WriteEnd) = descriptors.CreatePipe();
}
