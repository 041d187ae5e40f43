namespace Posh.State.Descriptors;

/// <summary>What a redirection gives its target.</summary>
internal enum Source : byte
{
    Nothing,

    /// <summary>Whatever another descriptor of the script's is.</summary>
    Copy,

    /// <summary>A descriptor of the shell's own, which stays open when the redirection ends.</summary>
    Borrowed,

    /// <summary>A file that was opened for it.</summary>
    File,

    /// <summary>Such a file, if it is /dev/null: no other process can tell what is done with that.</summary>
    NullDevice,

    Capture,
}

/// <summary>One redirection that is in force.</summary>
internal sealed class Binding(int target, Source source)
{
    public int Target { get; } = target;

    public Source Source { get; } = source;

    /// <summary>The descriptor that a <see cref="Source.Copy"/> copies.</summary>
    public int Original { get; init; } = -1;

    public PrivateDescriptor? File { get; init; }

    public Capture? Capture { get; init; }

    /// <summary>The real descriptor to put at the target, or -1 to close that.</summary>
    public int Number => (File ?? Capture?.WriteEnd)?.Number ?? Original;

    /// <summary>Only a program's process applies it, not the subshell that starts the program.</summary>
    public bool IsForProgram { get; set; }

    /// <summary>It is never undone in a process that has applied it.</summary>
    public bool IsLasting { get; set; }

    /// <summary>Once it is applied, what the target was before. Null if that was closed.</summary>
    public PrivateDescriptor? Replaced { get; set; }

    /// <summary>Whether the script had opened the target itself, before this.</summary>
    public bool WasOpenedByScript { get; set; }

    /// <summary>Closes what was held for it while it was pending.</summary>
    public void Release()
    {
        if (Source is Source.File or Source.NullDevice)
        {
            File?.Dispose();
        }
    }
}

/// <summary>What a descriptor of the script's comes down to.</summary>
/// <param name="Number">The real descriptor, or -1 if it is closed or captured.</param>
/// <param name="Binding">The pending redirection that supplies it, if any does.</param>
internal readonly record struct Resolved(int Number, Binding? Binding = null)
{
    public Capture? Capture => Binding?.Capture;

    /// <summary>No other process sees what is written to it.</summary>
    public bool IsUnseen => Binding is { Source: Source.NullDevice or Source.Capture };
}
