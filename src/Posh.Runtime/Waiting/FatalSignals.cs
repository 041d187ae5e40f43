using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Unix;

namespace Posh.Runtime.Waiting;

/// <summary>
/// Says which signal ended a job. A script's own standard error stays clean, unless someone is watching, or a crash or a lack of
/// memory would go unmentioned.
/// </summary>
public static class FatalSignals
{
    /// <summary>For a job that <c>wait</c> has collected. An interactive shell has its notices instead.</summary>
    public static void MentionAfterWait(ShellEnvironment shell, Job job)
    {
        if (!shell.IsInteractive)
        {
            Mention(shell, job, isWatched: false);
        }
    }

    internal static void MentionInForeground(ShellEnvironment shell, Job job)
    {
        if (job.Processes.Exists(process => process.Status.WasKilled))
        {
            Mention(shell, job, shell.IsInteractive || shell.Descriptors.IsTerminal(Descriptor.StandardError));
        }
    }

    private static void Mention(ShellEnvironment shell, Job job, bool isWatched)
    {
        for (int i = job.Processes.Count - 1; i >= 0; i--)
        {
            WaitStatus status = job.Processes[i].Status;
            bool isShown = isWatched && status == job.Status && status.Signal is not (Signal.Interrupt or Signal.Pipe);
            if (status.WasKilled && (isShown || IsMishap(shell, status.Signal, isWatched)))
            {
                shell.Diagnostics.Write($"{JobList.StateOf(status)}\n");
                return;
            }
        }
    }

    /// <summary>
    /// The standard's sh writes to standard error only if it fails. For the signals that a script may send on purpose, that is kept
    /// where a program feeds the shell commands and it goes on after errors.
    /// </summary>
    private static bool IsMishap(ShellEnvironment shell, int signal, bool isWatched) =>
        Signal.IsFault(signal)
        || ((signal is Signal.Kill or Signal.Abort || Signal.IsForLimit(signal))
            && (isWatched || !shell.IsCalled("sh"u8) || !shell.Is(ShellOptions.StandardInput) || shell.Is(ShellOptions.ErrExit)));
}
