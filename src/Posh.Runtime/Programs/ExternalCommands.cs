using Posh.Runtime.Subshells;
using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Runs programs (POSIX 2.9.1.6).</summary>
internal sealed class ExternalCommands(ShellEnvironment shell, Forker forker, Placement placement, Waiter waiter)
{
    /// <summary>Starts a program, in a child or in place of this process. Returns false if it could not.</summary>
    private delegate bool Starter(ByteString path, ReadOnlySpan<ByteString> arguments);

    private bool CanBeReplaced =>
        !shell.Traps.HasActions && !shell.Jobs.Control.IsActive && !shell.IsInteractive && !shell.Is(ShellOptions.Backtrace)
        && !shell.Subshells.IsVirtual && !forker.IsFostered && !shell.Jobs.HasAny;

    public Flow Run(ByteString path, ReadOnlySpan<ByteString> fields, Place place)
    {
        place = forker.Succession.MayTakeOver(place) ? place : Place.Inner;
        SubshellFrame? delegator = placement.Prepare(path, fields[1..], place);
        if (place != Place.Inner && CanBeReplaced)
        {
            return shell.Observer is { OutlivesPrograms: true } ? Relay(path, fields) : ReplaceProcess(path, fields);
        }

        if (delegator is not null)
        {
            return StartInPlaceOf(delegator, path, fields);
        }

        Job job = shell.Jobs.Create(shell.Current ?? new SequentialList(default, []));
        if (job.IsControlled)
        {
            return RunAsControlledJob(job, path, fields);
        }

        return waiter.WaitInForeground(job, StartAsChild(job, path, fields));
    }

    /// <summary>Does what <c>exec</c> does. It returns on failure, with the status for that, or to end a virtual subshell.</summary>
    public Flow Replace(ByteString path, ReadOnlySpan<ByteString> fields) =>
        shell is { Subshells.IsVirtual: true, Observer: null }
        && placement.Prepare(path, fields[1..], Place.Last) is { } delegator
            ? StartInPlaceOf(delegator, path, fields)
            : ReplaceProcess(path, fields);

    public ByteString? Locate(ByteString name, bool usesDefaultPath) =>
        name.Contains('/') ? name : name.IsEmpty ? default(ByteString?) : shell.Search.FindProgram(name, usesDefaultPath);

    private int StartAsChild(Job job, ByteString path, ReadOnlySpan<ByteString> fields)
    {
        shell.BeforeChild();
        return Start(path, fields, (program, arguments) => Spawn(job, program, arguments));
    }

    /// <summary>The program's process is the one that the subshell never had. Whoever started the subshell waits for it.</summary>
    private Flow StartInPlaceOf(SubshellFrame subshell, ByteString path, ReadOnlySpan<ByteString> fields) =>
        Flow.Exit(StartAsChild(subshell.Job ??= shell.Jobs.Create(subshell.Body), path, fields));

    /// <summary>A job needs its process group and the terminal before its program starts, which takes a real fork.</summary>
    private int RunAsControlledJob(Job job, ByteString path, ReadOnlySpan<ByteString> fields)
    {
        if (forker.Fork(job))
        {
            try
            {
                Processes.Exit(ReplaceProcess(path, fields));
            }
            catch (Exception exception)
            {
                Processes.Exit(shell.Diagnostics.Conclude(exception));
            }
        }

        return waiter.WaitInForeground(job);
    }

    private int ReplaceProcess(ByteString path, ReadOnlySpan<ByteString> fields)
    {
        shell.Descriptors.ApplyPending();
        shell.Descriptors.ShareInput();
        return Start(path, fields, Execute);
    }

    /// <summary>Runs a program as if it had replaced the shell: it gets the shell's signals, and the shell ends as it does.</summary>
    private Flow Relay(ByteString path, ReadOnlySpan<ByteString> fields)
    {
        var job = new Job(shell.Current!);
        Reports.ExpectHeir();
        int status = StartAsChild(job, path, fields);
        return Flow.Exit(job.Processes is [var child] ? Reports.RelayTo(child.Id) : status);
    }

    private bool Execute(ByteString path, ReadOnlySpan<ByteString> arguments)
    {
        // A hard limit cannot be raised again, so it is not lowered for a program that is sure to fail.
        ResourceLimit? addressSpace = shell.Limits.AddressSpace is { } limit && LaunchFailure.SeemsRunnable(path) ? limit : null;
        if (addressSpace is not null)
        {
            // If it fails all the same, the stack could not grow under that limit.
            shell.Parsing.Stack.Extend();
        }

        bool hadControl = shell.Jobs.Control.IsActive;
        shell.Jobs.Control.Release();
        shell.Traps.Dispositions.BeforeExec();
        Processes.Execute(path, arguments, shell.Variables.Environment.Block, addressSpace);
        Errno error = Errors.Last;
        shell.Traps.Dispositions.AfterFailedExec();
        if (hadControl)
        {
            shell.Jobs.Control.SetEnabled(true);
        }

        Errors.Last = error;
        return false;
    }

    private bool Spawn(Job job, ByteString path, ReadOnlySpan<ByteString> arguments)
    {
        (SignalSet ignore, SignalSet restore) = shell.Traps.Dispositions.ForProgram(shell.Subshells.IsVirtual);
        var setUp = new ProgramSetUp(ignore, restore, shell.Limits.AddressSpace, shell.Mask.Pending, shell.Descriptors.PrepareForProgram());
        int child = Processes.Spawn(path, arguments, shell.Variables.Environment.Block, setUp);
        if (child == 0)
        {
            FailInChild(path, arguments);
        }

        if (child > 0)
        {
            shell.Jobs.AddProcess(job, child);
        }

        return child > 0 || (Errors.Last == Errno.TryAgain ? throw shell.Diagnostics.ResourceError("cannot fork") : false);
    }

    /// <summary>
    /// Returns 0, or after a report the status for the failure. A file that the system cannot run is a script for a new shell.
    /// </summary>
    private int Start(ByteString path, ReadOnlySpan<ByteString> fields, Starter start)
    {
        if (LaunchFailure.HasStrayCarriageReturn(path))
        {
            return LaunchFailure.Report(shell, path, Errno.NoEntry);
        }

        return start(path, fields) ? 0 : Recover(path, fields, Errors.Last, start);
    }

    /// <summary>Does in the child, which has no way to tell its parent, what the parent would have done.</summary>
    private void FailInChild(ByteString path, ReadOnlySpan<ByteString> fields)
    {
        (Errno error, int status) = (Errors.Last, ExitStatus.NotExecutable);
        (shell.Diagnostics.WritesDirectly, FileSystem.Base) = (true, FileSystem.CurrentDirectory);
        try
        {
            status = Recover(path, fields, error, (program, arguments) =>
            {
                Processes.Execute(program, arguments, shell.Variables.Environment.Block, addressSpace: null);
                return false;
            });
        }
        finally
        {
            Processes.Exit(status);
        }
    }

    private int Recover(ByteString path, ReadOnlySpan<ByteString> fields, Errno error, Starter start)
    {
        if (error != Errno.NotExecutable || LaunchFailure.IsBinary(path))
        {
            return LaunchFailure.Report(shell, path, error);
        }

        ByteString[] operands = [path.StartsWith('-') || path.StartsWith('+') ? ByteString.Concat("./"u8, path) : path, .. fields[1..]];
        if (!shell.IsStrict && shell.Variables.Get("EXECSHELL") is { IsEmpty: false } name)
        {
            ByteString chosen = Locate(name, false) ?? name;
            return start(chosen, [chosen, .. operands]) ? 0 : LaunchFailure.Report(shell, chosen, Errors.Last);
        }

        // The system cannot start the shell's own file if an emulator was called by hand to run it.
        ByteString standard = "/bin/sh";
        bool hasStarted = (OwnProgram.Find(shell.ProgramName) is (var own, { } arguments) && start(own, [.. arguments, .. operands]))
            || start(standard, [shell.ProgramName, .. operands]);
        return hasStarted ? 0 : LaunchFailure.Report(shell, standard, Errors.Last);
    }
}
