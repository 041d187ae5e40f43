using Posh.Runtime.Waiting;
using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Syntax.Tree;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>Pipelines (POSIX 2.9.2), asynchronous lists (2.9.3.1) and co-processes.</summary>
internal sealed class PipelineRunner(ShellEnvironment shell, SubshellRunner subshells, Waiter waiter)
{
    private readonly DescriptorTable _descriptors = shell.Descriptors;

    public PipeStatus Run(Pipeline pipeline)
    {
        Job job = shell.Jobs.Create(pipeline);
        JobControl control = shell.Jobs.Control;
        control.HoldBack(job);
        try
        {
            Start(job, pipeline.Commands, null);
        }
        catch (Exception exception) when (job.IsControlled && exception is not HandOverException)
        {
            Abandon(job);
            throw;
        }

        control.LetGo(job);
        return new PipeStatus(waiter.WaitInForeground(job), job);
    }

    public void Start(AsynchronousList list)
    {
        shell.Subshells.RequireProcess();
        Job job = shell.Jobs.Create(list.Body, isAsynchronous: true);
        try
        {
            if (list.IsCoprocess)
            {
                StartCoprocess(job, list.Body);
            }
            else
            {
                Start(job, list.Body is Pipeline pipeline ? pipeline.Commands : [list.Body], job.IsControlled ? null : OpenNullDevice());
            }
        }
        finally
        {
            // Even if only a part could be started, that part is running.
            if (job.Processes.Count > 0)
            {
                shell.Jobs.AddInBackground(job);
            }
        }
    }

    /// <summary>Part of a job that is in no list would stop at the terminal, and stay for ever.</summary>
    private void Abandon(Job job)
    {
        if (job.Group != 0)
        {
            job.Signal(Signal.Kill);
        }

        shell.Jobs.Control.LetGo(job);
        while (!job.HasEnded && shell.Jobs.Collect(block: true))
        {
        }

        shell.Jobs.Control.EndForeground(job);
    }

    /// <param name="input">For the first command. It is consumed.</param>
    private void Start(Job job, Command[] commands, PrivateDescriptor? input)
    {
        PrivateDescriptor? nextInput = null;
        try
        {
            for (int i = 0; i < commands.Length - 1; i++)
            {
                (nextInput, PrivateDescriptor output) = _descriptors.Private.CreatePipe();
                StartOne(job, commands.AsMemory(i), input, output);
                input = nextInput;
            }

            StartOne(job, commands.AsMemory(^1), input, null);
        }
        finally
        {
            input?.Dispose();
            nextInput?.Dispose();
        }
    }

    /// <summary>Starts the first of the commands. The descriptors are consumed.</summary>
    private void StartOne(Job job, ReadOnlyMemory<Command> commands, PrivateDescriptor? input, PrivateDescriptor? output)
    {
        using (input)
        using (Capture? capture = output is null ? null : new Capture(output))
        {
            int started = job.Processes.Count;
            var frame = new SubshellFrame(shell, commands.Span[0], job) { Input = input, Output = capture, Followers = commands[1..] };
            int status = subshells.Run(frame);
            if (job.Processes.Count == started)
            {
                job.Processes.Add(new ChildProcess(job, 0, WaitStatus.Exited(status)));
            }

            // Even a last program leaves text behind, if its own output goes elsewhere.
            capture?.Flush();
        }
    }

    private void StartCoprocess(Job job, Command body)
    {
        _descriptors.Coprocess.Output?.Dispose();
        _descriptors.Coprocess.Input?.Dispose();
        (PrivateDescriptor itsInput, PrivateDescriptor toIt) = _descriptors.Private.CreatePipe();
        (PrivateDescriptor fromIt, PrivateDescriptor itsOutput) = _descriptors.Private.CreatePipe();
        _descriptors.Coprocess = (fromIt, toIt);
        StartOne(job, new[] { body }, itsInput, itsOutput);
        fromIt.IsForSubshells = toIt.IsForSubshells = true;
    }

    private PrivateDescriptor OpenNullDevice() =>
        _descriptors.Private.Adopt(FileSystem.Open("/dev/null"u8, OpenFlags.ReadOnly | OpenFlags.CloseOnExec))
        ?? throw shell.Diagnostics.ResourceError("cannot redirect standard input");
}
