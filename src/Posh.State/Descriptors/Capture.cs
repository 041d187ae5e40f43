using Posh.Text;

namespace Posh.State.Descriptors;

/// <summary>The standard output of a subshell that has no process yet. It is memory until a process needs a real pipe.</summary>
/// <param name="pipe">For a command of a pipeline, the pipe to the next. A command substitution makes its own if it must.</param>
public sealed class Capture(PrivateDescriptor? pipe)
{
    public ByteBuffer Text { get; } = new();

    /// <summary>Nobody reads the pipe yet, so only what it is sure to hold may be kept for it.</summary>
    public bool IsForPipeline { get; } = pipe is not null;

    public PrivateDescriptor? ReadEnd { get; set; }

    public PrivateDescriptor? WriteEnd { get; set; } = pipe;
}
