using Posh.State;
using Posh.State.Descriptors;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

/// <summary>
/// A process that works for Tab, and that the shell can always walk away from. It is no job. Messages go over pipes: the
/// number of fields, and then the fields, each ending in NUL.
/// </summary>
internal sealed class HelperProcess(ShellEnvironment shell, int id, PrivateDescriptor requests, PrivateDescriptor answers) : IDisposable
{
    private const int LongestAnswer = 1 << 24;

    public bool IsAlive => answers.IsOpen && requests.IsOpen && !Descriptor.IsHungUp(answers.Number);

    /// <summary>Null if the system has no process or pipe to spare.</summary>
    /// <param name="work">What the new process does, given the descriptors of its requests and its answers.</param>
    public static HelperProcess? Start(ShellEnvironment shell, Action<int, int> work)
    {
        (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? input = shell.Descriptors.Private.TryCreatePipe();
        (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? output = shell.Descriptors.Private.TryCreatePipe();
        int id = input is null || output is null ? -1 : Fork(shell);
        if (id == 0)
        {
            try
            {
                work(input!.Value.ReadEnd.Number, output!.Value.WriteEnd.Number);
            }
            finally
            {
                Processes.Exit(0);
            }
        }

        input?.ReadEnd.Dispose();
        output?.WriteEnd.Dispose();
        if (id > 0)
        {
            return new HelperProcess(shell, id, input!.Value.WriteEnd, output!.Value.ReadEnd);
        }

        input?.WriteEnd.Dispose();
        output?.ReadEnd.Dispose();
        return null;
    }

    public static ByteString Message(ReadOnlySpan<ByteString> fields) =>
        ByteString.Join("\0"u8, [ByteString.FromNumber(fields.Length), .. fields, default]);

    /// <summary>A process that has ended must not take the shell with it, by SIGPIPE.</summary>
    public bool Send(ByteString bytes)
    {
        using SignalBlock blocked = Signals.Block(SignalSet.Of(Signal.Pipe));
        bool isSent = Descriptor.Write(requests.Number, bytes, SignalSet.Of(Signal.Interrupt)) == bytes.Length;
        Signals.DiscardBlocked(SignalSet.Of(Signal.Pipe));
        return isSent;
    }

    /// <summary>Null if the process ended, or a signal or the limit came first. The signal stays pending.</summary>
    public List<ByteString>? Receive(TimeSpan? limit = null)
    {
        long? deadline = Environment.TickCount64 + (long?)limit?.TotalMilliseconds;
        var answer = new ByteBuffer();
        int ended = 0;
        while (ended == 0 || !Numbers.TryParseCount(answer.Span[..answer.Span.IndexOf((byte)0)], out int count) || ended <= count)
        {
            Span<byte> space = answer.Reserve(Descriptor.PipeCapacity);
            if (answer.Length > LongestAnswer || !Signals.WaitForInput(answers.Number, shell.Traps.Aborts.With(Signal.Interrupt), deadline)
                || Descriptor.Read(answers.Number, space) is not (> 0 and int length))
            {
                return null;
            }

            ended += space[..length].Count((byte)0);
            answer.Advance(length);
        }

        return answer.Take().Split('\0')[1..^1];
    }

    /// <summary>Ends the process, and its group if it has one of its own.</summary>
    public void Dispose()
    {
        // Once it has ended, its number may be another's.
        _ = IsAlive && (Processes.Kill(-id, Signal.Kill) || Processes.Kill(id, Signal.Kill));
        requests.Dispose();
        answers.Dispose();
    }

    private static int Fork(ShellEnvironment shell)
    {
        shell.BeforeChild();
        using SignalBlock blocked = Signals.Block(SignalSet.All);
        int id = Processes.Fork();
        if (id == 0)
        {
            shell.Observer?.AfterFork(subshell: 0, isAsynchronous: false);
            shell.Jobs.EnterSubshell();
            shell.Traps.EnterSubshell(keepsIgnoringStops: true);
        }

        return id;
    }
}
