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
        PrivateDescriptors own = shell.Descriptors.Private;
        (PrivateDescriptor readEnd, PrivateDescriptor writeEnd) = own.CreatePipe();
        using (readEnd)
        using (writeEnd)
        {
            if (forker.Fork(new Job(shell.Current!)))
            {
                Descriptor.CloseAllBut(writeEnd.Number);
                Descriptor.Write(writeEnd.Number, body);
                Processes.Exit(0);
            }

            return Descriptor.DuplicatePrivately(readEnd.Number, 0);
        }
    }
}
