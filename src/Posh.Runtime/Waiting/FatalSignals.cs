using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Waiting;

/// <summary>
/// Says which signal ended a job. A script's own standard error stays clean, unless someone is watching, or a crash or a lack of
/// memory would go unmentioned.
/// </summary>
public static class FatalSignals
{
    private enum Destination
    {
        Unchanged,
        NullDevice,
        Elsewhere,
    }

    /// <summary>For a job that <c>wait</c> has collected. An interactive shell has its notices instead.</summary>
    public static void MentionAfterWait(ShellEnvironment shell, Job job)
    {
        if (!shell.IsInteractive)
        {
            Mention(shell, job, isWatched: false);
        }
    }

    /// <summary>
    /// The place of the commands inside a group or a call. If it sends errors elsewhere, a shell must outlive the last program to speak
    /// there. A whole asynchronous list is left as it is, so that a signal to <c>$!</c> reaches that program.
    /// </summary>
    internal static Place PlaceInside(Redirection[] redirections, Place place) =>
        place == Place.Last && DestinationOfErrors(redirections) == Destination.Elsewhere ? Place.Inner : place;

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
            Command command = job.Command is Pipeline pipeline && i < pipeline.Commands.Length ? pipeline.Commands[i] : job.Command;
            bool isShown = isWatched && status == job.Status && status.Signal is not (Signal.Interrupt or Signal.Pipe);
            if (status.WasKilled && (isShown || IsMishap(shell, status.Signal, isWatched)) && !DropsOwnErrors(shell, command))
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
        || (signal is Signal.Kill or Signal.Abort
            && (isWatched || !shell.IsCalled("sh"u8) || !shell.Is(ShellOptions.StandardInput) || shell.Is(ShellOptions.ErrExit)));

    /// <summary>Its last program took the subshell's place, but the message would have been the subshell's, and been dropped.</summary>
    private static bool DropsOwnErrors(ShellEnvironment shell, Command command) => DestinationOfErrors(command switch
    {
        RedirectedCommand { Body: not Subshell } group => group.Redirections,
        SimpleCommand { Words: [var name, ..] } call when shell.Functions.Find(name.Text) is not null => call.Redirections,
        _ => [],
    }) == Destination.NullDevice;

    private static Destination DestinationOfErrors(Redirection[] redirections)
    {
        (Destination output, Destination errors) = (Destination.Elsewhere, Destination.Unchanged);
        foreach (Redirection each in redirections)
        {
            Destination target = each.Operator == RedirectionOperator.DuplicateOutput && each.Target.Text.Is('1') ? output
                : each.Target.Text.Is("/dev/null"u8) ? Destination.NullDevice
                : Destination.Elsewhere;
            output = each is { Descriptor: Descriptor.StandardOutput, Variable: null } ? target : output;
            errors = each is { Descriptor: Descriptor.StandardError, Variable: null } ? target : errors;
        }

        return errors;
    }
}
