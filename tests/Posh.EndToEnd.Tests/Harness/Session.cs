using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>Descriptors 0, 1 and 2 of a new process: a device opened for all three, then any that are replaced.</summary>
internal sealed record Streams(string Device, int? Input = null, int? Output = null, int? Error = null);

/// <summary>A process that leads a new session, with default signal actions and an empty mask. Disposing ends the session.</summary>
internal sealed class Session : IDisposable
{
    private const int NoHang = 1, LeaveUnreaped = 0x1000000;

    // The test host's own mask is no business of the shell's.
    static Session() => Libc.SetCreationMask(0b000_010_010);

    public unsafe Session(IReadOnlyList<string> command, string? name, IEnumerable<string> environment, string folder, Streams streams)
    {
        const short DefaultSignals = 0x04, EmptyMask = 0x08, NewSession = 0x80;
        long* attributes = stackalloc long[64], actions = stackalloc long[16];
        Libc.InitializeAttributes(attributes);
        Libc.SetFlags(attributes, DefaultSignals | EmptyMask | NewSession);
        Libc.SetDefaultSignals(attributes, [.. Enumerable.Repeat(byte.MaxValue, 128)]);

        // The first terminal that a session leader opens becomes its controlling terminal.
        Libc.InitializeActions(actions);
        Libc.AddOpen(actions, 0, streams.Device, Libc.ReadWrite, 0);
        Libc.AddDuplicate(actions, streams.Error ?? 0, 2);
        Libc.AddDuplicate(actions, streams.Output ?? 0, 1);
        Libc.AddDuplicate(actions, streams.Input ?? 0, 0);
        Libc.AddCloseFrom(actions, 3);
        Libc.AddChangeDirectory(actions, folder);

        nint[] argv = Allocate([name ?? command[0], .. command.Skip(1)]), envp = Allocate(environment);
        int error = Libc.Spawn(out int id, command[0], actions, attributes, argv, envp);
        Array.ForEach([.. argv, .. envp], Marshal.FreeHGlobal);
        Libc.DestroyActions(actions);
        Id = error == 0 ? id : throw new Win32Exception(error, $"Cannot start {command[0]}: {Marshal.GetPInvokeErrorMessage(error)}");
    }

    public int Id { get; }

    /// <summary>Null while the leader lives. It is not reaped until the end, so that no other process can get its id.</summary>
    public Termination? Termination => Wait(NoHang | LeaveUnreaped);

    public Termination WaitForExit() => Wait(LeaveUnreaped)!.Value;

    public void Dispose()
    {
        // Job control splits a session into many groups, so look at each process.
        Libc.Kill(-Id, Signals.Kill);
        foreach (string entry in Directory.EnumerateDirectories("/proc"))
        {
            if (int.TryParse(Path.GetFileName(entry), out int process) && Libc.GetSession(process) == Id)
            {
                Libc.Kill(process, Signals.Kill);
            }
        }

        Wait(0);
    }

    private static nint[] Allocate(IEnumerable<string> strings) => [.. strings.Select(Allocate), 0];

    private static nint Allocate(string text)
    {
        byte[] bytes = Bytes.Encode(text + '\0');
        nint memory = Marshal.AllocHGlobal(bytes.Length);
        Marshal.Copy(bytes, 0, memory, bytes.Length);
        return memory;
    }

    private Termination? Wait(int options)
    {
        const int OneProcess = 1, Ended = 4, Exited = 1;
        int[] information = new int[32];
        int result;
        do
        {
            result = Libc.WaitFor(OneProcess, Id, information, Ended | options);
        }
        while (result < 0 && Libc.ShouldRetry());

        Libc.Check(result);
        (int cause, int process, int value) = (information[2], information[4], information[6]);
        return process == 0 ? null : cause == Exited ? new(value, 0) : new(128 + value, value);
    }
}

/// <summary>How a process ended. If a signal killed it, the status is 128 more than the signal; otherwise the signal is 0.</summary>
public readonly record struct Termination(int Status, int Signal);

public static class Signals
{
    public const int Hangup = 1, Interrupt = 2, Quit = 3, Kill = 9, User1 = 10, Terminate = 15, Continue = 18;
}
