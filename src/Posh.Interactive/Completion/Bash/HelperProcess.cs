using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Bash;

/// <summary>
/// A program that answers the shell over pipes, in fields that end in NUL. It is no job and has no terminal, so it can
/// neither ask for a password nor be stopped by a key. It ends when its input does.
/// </summary>
internal sealed class HelperProcess(int id, PrivateDescriptor requests, PrivateDescriptor answers) : IDisposable
{
    private const int MillisecondsBetweenChecks = 50, LongestAnswer = 1 << 24;

    public bool IsAlive => answers.IsOpen && requests.IsOpen && !Descriptor.IsHungUp(answers.Number);

    /// <summary>Null if the system has no process or pipe to spare.</summary>
    public static HelperProcess? Start(ShellEnvironment shell, ByteString[] arguments, ByteString[] environment)
    {
        (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? input = shell.Descriptors.Private.TryCreatePipe();
        (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? output = shell.Descriptors.Private.TryCreatePipe();
        int id = input is null || output is null ? -1 : Processes.Fork();
        if (id == 0)
        {
            Become(shell, arguments, environment, input!.Value.ReadEnd.Number, output!.Value.WriteEnd.Number);
        }

        input?.ReadEnd.Dispose();
        output?.WriteEnd.Dispose();
        if (id > 0)
        {
            return new HelperProcess(id, input!.Value.WriteEnd, output!.Value.ReadEnd);
        }

        input?.WriteEnd.Dispose();
        output?.ReadEnd.Dispose();
        return null;
    }

    /// <summary>Each message starts with the number of its fields. Null if the program ended, or Ctrl-C or the limit came first.</summary>
    public List<ByteString>? Ask(ByteString[] fields, TimeSpan limit)
    {
        long deadline = Environment.TickCount64 + (long)limit.TotalMilliseconds;
        if (!Send(ByteString.Join("\0"u8, [ByteString.FromNumber(fields.Length), .. fields, default])))
        {
            return null;
        }

        var answer = new ByteBuffer();
        int ended = 0;
        while (ended == 0 || !Numbers.TryParseCount(answer.Span[..answer.Span.IndexOf((byte)0)], out int count) || ended <= count)
        {
            if (Signals.Take(Signal.Interrupt) || Environment.TickCount64 > deadline || answer.Length > LongestAnswer)
            {
                return null;
            }

            if (Descriptor.WaitForInput(answers.Number, MillisecondsBetweenChecks))
            {
                Span<byte> space = answer.Reserve(Descriptor.PipeCapacity);
                if (Descriptor.Read(answers.Number, space) is not (> 0 and int length))
                {
                    return null;
                }

                ended += space[..length].Count((byte)0);
                answer.Advance(length);
            }
        }

        return answer.Take().Split('\0')[1..^1];
    }

    /// <summary>Ends the program and whatever it has started.</summary>
    public void Dispose()
    {
        // Once it has ended, its number may be another's. Just after its start, it has no group yet.
        _ = IsAlive && (Processes.Kill(-id, Signal.Kill) || Processes.Kill(id, Signal.Kill));
        requests.Dispose();
        answers.Dispose();
    }

    private static void Become(ShellEnvironment shell, ByteString[] arguments, ByteString[] environment, int input, int output)
    {
        Terminal.Detach();
        Descriptor.Duplicate(input, Descriptor.StandardInput);
        Descriptor.Duplicate(output, Descriptor.StandardOutput);
        Descriptor.Duplicate(FileSystem.Open("/dev/null"u8, OpenFlags.WriteOnly | OpenFlags.CloseOnExec), Descriptor.StandardError);

        // The user's own descriptors must close when the user closes them.
        for (int descriptor = Descriptor.StandardError + 1; descriptor < 64; descriptor++)
        {
            Descriptor.Close(descriptor);
        }

        Processes.Execute(arguments[0], arguments, new CStringArray(environment), shell.Limits.AddressSpace);
        Processes.Exit(ExitStatus.NotFound);
    }

    /// <summary>A program that has ended must not take the shell with it, by SIGPIPE.</summary>
    private bool Send(ByteString message)
    {
        using SignalBlock blocked = Signals.Block(SignalSet.Of(Signal.Pipe));
        bool isSent = Descriptor.Write(requests.Number, message, SignalSet.Of(Signal.Interrupt)) == message.Length;
        Signals.DiscardBlocked(SignalSet.Of(Signal.Pipe));
        return isSent;
    }
}
