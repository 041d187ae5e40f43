using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>The shell on a real terminal, which is its controlling terminal. TERM is <c>xterm</c> unless the launch sets it.</summary>
public sealed unsafe class PseudoTerminal : IDisposable
{
    private const nuint GetModes = 0x5401, SetSize = 0x5414, GetNumber = 0x80045430;

    private readonly MemoryStream received = new();
    private readonly Launch launch;
    private readonly Session session;
    private readonly int slave;
    private int master;
    private int matched;

    public PseudoTerminal(Launch launch, int columns = 80, int rows = 24)
    {
        const int Flags = Libc.ReadWrite | Libc.NoControllingTerminal | Libc.CloseOnExec;
        this.launch = launch;
        Sandbox = launch.Sandbox ?? new Sandbox();
        master = Libc.Check(Libc.Open("/dev/ptmx", Flags | Libc.NonBlocking));
        Libc.Check(Libc.UnlockTerminal(master));
        int number;
        Libc.Check(Libc.ControlDevice(master, GetNumber, &number));

        // Held open, so that the last output and the modes outlive the shell.
        string device = $"/dev/pts/{number}";
        slave = Libc.Check(Libc.Open(device, Flags));
        Resize(columns, rows);
        session = launch.Start(Sandbox, new Streams(device), "xterm");
    }

    public Sandbox Sandbox { get; }

    public int ProcessId => session.Id;

    public int ForegroundGroup => Libc.Check(Libc.GetForegroundGroup(master));

    /// <summary>Every byte that has been read so far. Reading happens while sending and waiting.</summary>
    public ReadOnlySpan<byte> RawOutput => received.GetBuffer().AsSpan(0, (int)received.Length);

    public string Output => Bytes.Decode(RawOutput);

    public TerminalModes Modes
    {
        get
        {
            TerminalModes modes;
            Libc.Check(Libc.ControlDevice(master, GetModes, &modes));
            return modes;
        }
    }

    /// <summary>Types keys. Enter is <c>\r</c>.</summary>
    public void Send(string keys)
    {
        ReadOnlyMemory<byte> rest = Bytes.Encode(keys);
        WaitUntil("the terminal to take the keys", () =>
        {
            rest = rest[Math.Max(0, (int)Libc.Write(master, rest.Span, rest.Length))..];
            return rest.IsEmpty;
        });
    }

    public void SendLine(string line) => Send(line + '\r');

    /// <summary>Waits for text after the end of the previous match, and returns what came between the two.</summary>
    public string WaitFor(string text) => WaitForMatch($"(?s)^(.*?){Regex.Escape(text)}", text).Groups[1].Value;

    /// <summary>Waits for a regular expression to match after the end of the previous match.</summary>
    public Match WaitForMatch(string pattern) => WaitForMatch(pattern, pattern);

    /// <summary>Reads output until a condition holds, or fails at the launch's time limit.</summary>
    public void WaitUntil(string what, Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Receive(5))
        {
            if (clock.Elapsed > launch.TimeLimit)
            {
                string visible = Output.Replace("\e", "\\e", StringComparison.Ordinal);
                throw new TimeoutException($"Waited in vain for {what}. The terminal got:\n{visible}");
            }
        }
    }

    public Termination WaitForExit()
    {
        WaitUntil("the shell to end", () => session.Termination is not null && !Receive(0));
        return session.Termination!.Value;
    }

    /// <summary>Sets the size, which sends SIGWINCH to the foreground process group.</summary>
    public void Resize(int columns, int rows)
    {
        ushort* size = stackalloc ushort[] { (ushort)rows, (ushort)columns, 0, 0 };
        Libc.Check(Libc.ControlDevice(master, SetSize, size));
    }

    public void Signal(int signal) => Libc.Check(Libc.Kill(ProcessId, signal));

    /// <summary>Does what closing the window does.</summary>
    public void HangUp()
    {
        Libc.Close(master);
        master = -1;
    }

    public void Dispose()
    {
        session.Dispose();
        HangUp();
        Libc.Close(slave);
        received.Dispose();
        if (launch.Sandbox is null)
        {
            Sandbox.Dispose();
        }
    }

    private Match WaitForMatch(string pattern, string what)
    {
        Match match = Match.Empty;
        WaitUntil($"\"{what}\"", () => (match = Regex.Match(Bytes.Decode(RawOutput[matched..]), pattern)).Success);
        matched += Bytes.Encode(Bytes.Decode(RawOutput[matched..])[..(match.Index + match.Length)]).Length;
        return match;
    }

    private bool Receive(int milliseconds)
    {
        Libc.Poll([new(master, Libc.Readable)], 1, milliseconds);
        Span<byte> buffer = stackalloc byte[16384];
        int count = Math.Max(0, (int)Libc.Read(master, buffer, buffer.Length));
        received.Write(buffer[..count]);
        return count > 0;
    }
}
