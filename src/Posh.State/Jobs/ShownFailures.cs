using Posh.Unix;

namespace Posh.State.Jobs;

/// <summary>Lets subshells tell one another which of their parent's failed jobs they have listed. Numbers far apart share a flag.</summary>
internal sealed class ShownFailures
{
    private const int Size = 4096;

    private SharedMemory? _page;

    /// <summary>Call in the parent, when the job gets its number.</summary>
    public void Reset(Job job) => (_page ??= SharedMemory.TryCreate(Size))?.Bytes[job.Number % Size] = 0;

    /// <summary>True only the first time.</summary>
    public bool TryShow(Job job) => _page is { } page && Interlocked.Exchange(ref page.Bytes[job.Number % Size], (byte)1) == 0;
}
