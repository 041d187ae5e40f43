using Posh.State;
using Posh.State.Descriptors;
using Posh.State.Jobs;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>Gives text to a command through a pipe, whatever its size, so that it needs no folder and is read just once.</summary>
internal sealed class HereDocuments(ShellEnvironment shell, Forker forker)
{
    /// <summary>Returns the end to read, or -1 with the cause in <see cref="Errors.Last"/>.</summary>
    public int Open(ByteString body)
    {
        if (!Descriptor.CreatePipe(out int readEnd, out int writeEnd))
        {
            return -1;
        }

        if (body.Length <= Descriptor.PipeCapacity || Descriptor.TryEnlargePipe(writeEnd, body.Length))
        {
            Descriptor.Write(writeEnd, body);
            Descriptor.Close(writeEnd);
            return readEnd;
        }

        Descriptor.Close(readEnd);
        Descriptor.Close(writeEnd);
        return OpenWithWriter(body);
    }

    /// <summary>What no pipe holds is written by a process, which ends when the reader does.</summary>
    private int OpenWithWriter(ByteString body)
    {
        shell.Subshells.RequireProcess();
        if (!Descriptor.CreatePipe(out int readEnd, out int writeEnd))
        {
            return -1;
        }

        try
        {
            // As with a short text, there is something to read from the start.
            Descriptor.Write(writeEnd, body[..Descriptor.PipeCapacity]);
            StartWriter(writeEnd, body[Descriptor.PipeCapacity..]);
            return readEnd;
        }
        catch (ShellException)
        {
            Descriptor.Close(readEnd);
            throw;
        }
        finally
        {
            Descriptor.Close(writeEnd);
        }
    }

    private void StartWriter(int pipe, ByteString text)
    {
        // No signal to the group may cut the text short.
        using SignalBlock blocked = Signals.Block(SignalSet.All);
        var job = new Job(shell.Current!);
        if (forker.Fork(job))
        {
            Write(pipe, text);
        }

        WaitUnnoticed(job);
        if (job.Status.ExitStatus != 0)
        {
            throw shell.Diagnostics.Error("cannot fork for a here-document", ExitStatus.Misuse);
        }
    }

    /// <summary>The script started no such child, so only another's end may run its trap. Call with SIGCHLD blocked.</summary>
    private void WaitUnnoticed(Job job)
    {
        int collected = 0;
        while (!job.HasEnded && shell.Jobs.Collect(block: true))
        {
            collected++;
        }

        Signals.DiscardBlocked(SignalSet.Of(Signal.Child));
        if ((collected > 1 || shell.Jobs.Collect(block: false)) && shell.Traps.Dispositions.Catches(Signal.Child))
        {
            Signals.MarkPending(Signal.Child);
        }
    }

    /// <summary>The writer is left an orphan, so that neither the shell nor a program that replaces it has a child to reap.</summary>
    private static void Write(int pipe, ByteString body)
    {
        Descriptor.CloseAllBut(pipe);
        int writer = Processes.Fork();
        if (writer == 0)
        {
            Descriptor.Write(pipe, body);
        }

        Processes.Exit(writer < 0 ? ExitStatus.Failure : 0);
    }
}
