using Posh.Syntax.Printing;
using Posh.Text;
using Posh.Unix;

namespace Posh.State.Jobs;

/// <summary>The background jobs, by number, and the statuses of those that were dropped before anyone waited for them.</summary>
public sealed class JobList
{
    /// <summary>Beyond so many jobs, those that have ended keep only their status.</summary>
    private const int MostListed = 1024;

    private readonly List<Job> _jobs = [];
    private readonly ShownFailures _shownFailures = new();

    /// <summary>Exit statuses by process id, so the system's limit on those bounds it.</summary>
    private Dictionary<int, int>? _remembered;
    private List<Job>? _unlisted;
    private int _pruneAt = MostListed;
    private long _clock;

    public IReadOnlyList<Job> All => _jobs;

    /// <summary>The job that <c>%+</c> means: the last one stopped, or else the last one started.</summary>
    public Job? Current => MostCurrent(except: null);

    public Job? Previous => MostCurrent(except: Current);

    /// <summary>Finds the job that a job ID (XBD 3.182) means. Otherwise says why there is none.</summary>
    public Job? Find(ByteString id, out string problem)
    {
        ByteString rest = id.StartsWith('%') ? id[1..] : id;
        List<Job> matches =
            !id.StartsWith('%') ? _jobs.FindAll(job => Numbers.TryParseCount(id, out int process) && HasProcess(job, process))
            : rest.IsEmpty || rest.Is('%') || rest.Is('+') ? Listed(Current)
            : rest.Is('-') ? Listed(Previous)
            : Numbers.TryParseCount(rest, out int number) ? _jobs.FindAll(job => job.Number == number)
            : rest.StartsWith('?') ? _jobs.FindAll(job => TextOf(job).Contains(rest[1..].ToString(), StringComparison.Ordinal))
            : _jobs.FindAll(job => TextOf(job).StartsWith(rest.ToString(), StringComparison.Ordinal));
        problem = matches.Count == 0 ? $"{id}: no such job" : $"{id}: matches more than one job";
        return matches is [var only] ? only : null;

        static List<Job> Listed(Job? job) => job is null ? [] : [job];
    }

    public Job? FindByProcess(int process) =>
        _jobs.FindLast(job => HasProcess(job, process)) ?? _unlisted?.FindLast(job => HasProcess(job, process));

    /// <summary>The command as it was given, if that is one line.</summary>
    public static string TextOf(Job job) =>
        job.Command is { Position: var (source, start), End: var end } && start < end && end <= source.Text.Length
        && source.Text[start..end] is var given && !given.Contains('\n')
            ? Quoting.Visible(given.ToString())
            : Printer.Summarize(job.Command, ProcessImage.CreateStackGuard());

    /// <summary>The line that <c>jobs</c> and a notice give for the job.</summary>
    public string Describe(Job job, bool withProcess = false)
    {
        char mark = job == Current ? '+' : job == Previous ? '-' : ' ';
        return $"[{job.Number}] {mark} {(withProcess ? $"{LeaderOf(job)} " : "")}{StateOf(job.Status)} {TextOf(job)}\n";
    }

    public static int LeaderOf(Job job) => job.IsControlled ? job.Group : job.Processes[^1].Id;

    public static string StateOf(WaitStatus status) =>
        status.IsRunning ? "Running"
        : status.IsStopped ? status.Signal == Signal.TerminalStop ? "Stopped" : $"Stopped (SIG{Signal.NameOf(status.Signal)})"
        : status.WasKilled ? Signal.Describe(status.Signal) + (status.DumpedCore ? " (core dumped)" : "")
        : status.ExitStatus == 0 ? "Done" : $"Done({status.ExitStatus})";

    public void Remove(Job job)
    {
        if (_jobs.LastIndexOf(job) is >= 0 and int index)
        {
            _jobs.RemoveAt(index);
        }

        _unlisted?.Remove(job);
    }

    /// <summary>Gives the status of a job that left the list, once.</summary>
    public int? TakeRemembered(int process) => _remembered is not null && _remembered.Remove(process, out int status) ? status : null;

    /// <summary>Forgets every job that has ended.</summary>
    public void ForgetEnded()
    {
        _jobs.RemoveAll(job => job.HasEnded);
        _remembered = null;
    }

    internal void Add(Job job)
    {
        if (_jobs.Count >= _pruneAt)
        {
            _jobs.FindAll(listed => listed.HasEnded).ForEach(Remember);
            _jobs.RemoveAll(listed => listed.HasEnded);
            _pruneAt = Math.Max(MostListed, 2 * _jobs.Count);
        }

        if (job.Number == 0)
        {
            job.Number = _jobs.Count == 0 ? 1 : _jobs[^1].Number + 1;
            _jobs.Add(job);
            _shownFailures.Reset(job);
        }

        Touch(job);
    }

    /// <summary>
    /// A loop that counts jobs must see them end, even after the fork. But a failed one is listed once, or
    /// <c>for job in $(jobs -p); do wait $job; done</c> would miss the failure.
    /// </summary>
    internal List<Job> TakeListingInSubshell(bool showsFailures) =>
        _jobs.FindAll(job => job.HasEnded ? showsFailures && job.Status.ExitStatus != 0 && _shownFailures.TryShow(job) : job.Exists);

    /// <summary>Keeps a job that can be waited for only by its process id.</summary>
    internal void AddUnlisted(Job job)
    {
        (_unlisted ??= []).FindAll(other => other.HasEnded).ForEach(Retire);
        _unlisted.Add(job);
    }

    internal void Touch(Job job) => job.Recency = ++_clock;

    /// <summary>Takes a job that has ended off the list, but lets <c>wait</c> still have its status.</summary>
    public void Retire(Job job)
    {
        Remember(job);
        Remove(job);
    }

    private static bool HasProcess(Job job, int id) => job.Processes.Exists(process => process.Id == id);

    private void Remember(Job job) => (_remembered ??= [])[job.Processes[^1].Id] = job.Status.ExitStatus;

    private Job? MostCurrent(Job? except)
    {
        Job? best = null;
        foreach (Job job in _jobs)
        {
            if (job != except && (best is null || (job.IsStopped == best.IsStopped ? job.Recency > best.Recency : job.IsStopped)))
            {
                best = job;
            }
        }

        return best;
    }
}
