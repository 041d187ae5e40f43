using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>Pipelines (POSIX 2.9.2), asynchronous lists (2.9.3.1) and co-processes.</summary>
internal sealed class PipelineRunner(ShellEnvironment shell, SubshellRunner subshells, Forker forker, Waiter waiter)
{
    private readonly DescriptorTable _descriptors = shell.Descriptors;

    public Flow Run(Pipeline pipeline, Place place)
    {
        SubshellFrame? delegator = place == Place.Inner ? null : forker.TryDelegate(isPipeline: true);
        shell.Subshells.RequireProcess();
        Job job = shell.Jobs.Create(pipeline);
        try
        {
            // Nobody reads a substitution's pipe before the whole pipeline has started.
            Start(job, pipeline.Commands, lastIsConcurrent: delegator?.Output is not null);
        }
        catch (Exception exception) when (exception is ShellException or InterruptException)
        {
            shell.Jobs.Control.EndForeground(job);
            throw;
        }

        if (delegator is null)
        {
            return waiter.WaitInForeground(job);
        }

        delegator.Job = job;
        return Flow.Exit(0);
    }

    public void Start(AsynchronousList list)
    {
        shell.Subshells.RequireProcess();
        Job job = shell.Jobs.Create(list.Body, isAsynchronous: true);
        using (_descriptors.BeginScope())
        {
            if (list.IsCoprocess)
            {
                StartCoprocess(job, list.Body);
            }
            else
            {
                Check(job.IsControlled || _descriptors.Move(FileSystem.Open("/dev/null"u8, OpenFlags.ReadOnly), Descriptor.StandardInput));
                Start(job, list.Body is Pipeline pipeline ? pipeline.Commands : [list.Body], lastIsConcurrent: true);
            }
        }

        shell.Jobs.AddInBackground(job);
    }

    private void Start(Job job, Command[] commands, bool lastIsConcurrent)
    {
        PrivateDescriptor? input = null;
        PrivateDescriptor? nextInput = null;
        try
        {
            for (int i = 0; i < commands.Length - 1; i++)
            {
                (nextInput, PrivateDescriptor output) = _descriptors.Private.CreatePipe();
                using (output)
                {
                    StartOne(job, commands[i], input, new Capture(output), isConcurrent: true);
                }

                input = nextInput;
            }

            StartOne(job, commands[^1], input, null, lastIsConcurrent);
        }
        finally
        {
            input?.Dispose();
            nextInput?.Dispose();
        }
    }

    private void StartOne(Job job, Command command, PrivateDescriptor? input, Capture? output, bool isConcurrent)
    {
        using RedirectionScope scope = _descriptors.BeginScope();
        if (input is not null)
        {
            Check(_descriptors.Duplicate(input, Descriptor.StandardInput));
            input.Dispose();
        }

        if (output is not null)
        {
            _descriptors.CaptureOutput(output);
        }

        int started = job.Processes.Count;
        int status = subshells.Run(new SubshellFrame(shell, command, output, job) { IsConcurrent = isConcurrent });
        if (job.Processes.Count == started)
        {
            job.Processes.Add(new ChildProcess(job, 0, WaitStatus.Exited(status)));
            if (output is not null)
            {
                _descriptors.OpenPipe(output);
            }
        }
    }

    private void StartCoprocess(Job job, Command body)
    {
        _descriptors.Coprocess.Output?.Dispose();
        _descriptors.Coprocess.Input?.Dispose();
        (PrivateDescriptor itsInput, PrivateDescriptor toIt) = _descriptors.Private.CreatePipe();
        (PrivateDescriptor fromIt, PrivateDescriptor itsOutput) = _descriptors.Private.CreatePipe();
        _descriptors.Coprocess = (fromIt, toIt);
        using (itsOutput)
        {
            StartOne(job, body, itsInput, new Capture(itsOutput), isConcurrent: true);
        }

        fromIt.IsForSubshells = toIt.IsForSubshells = true;
    }

    private void Check(bool redirected)
    {
        if (!redirected)
        {
            throw shell.Diagnostics.ResourceError("cannot redirect standard input");
        }
    }
}
