using System.Numerics;
using Mono.Unix.Native;
using Posh.Text;

namespace Posh.Unix;

/// <summary>Signal numbers and names. Mono.Posix's <see cref="Signum"/> has Linux's numbering.</summary>
public static class Signal
{
    public const int HangUp = (int)Signum.SIGHUP;
    public const int Interrupt = (int)Signum.SIGINT;
    public const int Quit = (int)Signum.SIGQUIT;
    public const int Abort = (int)Signum.SIGABRT;
    public const int Kill = (int)Signum.SIGKILL;
    public const int Pipe = (int)Signum.SIGPIPE;
    public const int Alarm = (int)Signum.SIGALRM;
    public const int Terminate = (int)Signum.SIGTERM;
    public const int Child = (int)Signum.SIGCHLD;
    public const int Continue = (int)Signum.SIGCONT;
    public const int Stop = (int)Signum.SIGSTOP;
    public const int TerminalStop = (int)Signum.SIGTSTP;
    public const int TerminalInput = (int)Signum.SIGTTIN;
    public const int TerminalOutput = (int)Signum.SIGTTOU;
    public const int FileSize = (int)Signum.SIGXFSZ;
    public const int WindowChange = (int)Signum.SIGWINCH;

    /// <summary>glibc keeps 32 and 33 for itself.</summary>
    public const int FirstRealTime = 34;
    public const int Last = 64;

    private const int LastClassic = (int)Signum.SIGSYS;

    /// <summary>The name without "SIG", or null if the number is not a signal.</summary>
    public static string? NameOf(int signal) => signal switch
    {
        // Signum has two names for each of these.
        (int)Signum.SIGABRT => "ABRT",
        Child => "CHLD",
        (int)Signum.SIGIO => "IO",
        LastClassic => "SYS",
        > 0 and < LastClassic => Enum.GetName((Signum)signal)![3..],
        FirstRealTime => "RTMIN",
        > FirstRealTime and < 50 => $"RTMIN+{signal - FirstRealTime}",
        >= 50 and < Last => $"RTMAX-{Last - signal}",
        Last => "RTMAX",
        _ => null,
    };

    /// <summary>Finds a signal by name, with or without "SIG", in either case.</summary>
    public static int? Find(ByteString name)
    {
        string wanted = name.ToString().ToUpperInvariant();
        wanted = wanted.StartsWith("SIG", StringComparison.Ordinal) ? wanted[3..] : wanted;
        if (wanted is ['R', 'T', 'M', _, _, '+' or '-', ..] && Numbers.TryParseCount((ByteString)wanted[6..], out int distance))
        {
            return distance > Last - FirstRealTime ? null
                : wanted[..6] switch { "RTMIN+" => FirstRealTime + distance, "RTMAX-" => Last - distance, _ => null };
        }

        wanted = wanted switch { "POLL" => "IO", "IOT" => "ABRT", "CLD" => "CHLD", _ => wanted };
        for (int signal = 1; signal <= Last; signal++)
        {
            if (NameOf(signal) == wanted)
            {
                return signal;
            }
        }

        return null;
    }

    public static bool IsFault(int signal) =>
        (Signum)signal is Signum.SIGSEGV or Signum.SIGBUS or Signum.SIGILL or Signum.SIGFPE or Signum.SIGSYS or Signum.SIGTRAP;

    public static bool IsForLimit(int signal) => (Signum)signal is Signum.SIGXCPU or Signum.SIGXFSZ;

    /// <summary>The system's words, such as "Segmentation fault".</summary>
    public static unsafe string Describe(int signal) => ByteString.Decode(CString.View(Libc.DescribeSignal(signal)));
}

public readonly record struct SignalSet(ulong Bits)
{
    public static SignalSet All => new(ulong.MaxValue);

    public bool IsEmpty => Bits == 0;

    /// <summary>The lowest signal in a set that is not empty.</summary>
    public int First => BitOperations.TrailingZeroCount(Bits) + 1;

    public static SignalSet operator |(SignalSet left, SignalSet right) => new(left.Bits | right.Bits);

    public static SignalSet operator &(SignalSet left, SignalSet right) => new(left.Bits & right.Bits);

    public static SignalSet operator -(SignalSet left, SignalSet right) => new(left.Bits & ~right.Bits);

    public static SignalSet Of(int signal) => new(1UL << (signal - 1));

    public SignalSet With(int signal, bool included = true) => included ? this | Of(signal) : this - Of(signal);

    public bool Contains(int signal) => Overlaps(Of(signal));

    public bool Overlaps(SignalSet other) => (Bits & other.Bits) != 0;
}
