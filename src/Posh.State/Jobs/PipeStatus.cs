namespace Posh.State.Jobs;

/// <summary>What PIPESTATUS shows: the status of the last command or, if that was a pipeline of several, their job.</summary>
public record struct PipeStatus(int Status, Job? Job = null)
{
    public readonly List<int> All => Job?.Processes.ConvertAll(process => process.Status.ExitStatus) ?? [Status];
}
