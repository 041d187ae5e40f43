using Posh.Measuring.Tables;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Measuring;

/// <summary>
/// A process that writes one report when the shell asks, and again when no one is left to ask. It is made before anything runs and
/// stands apart, so neither a signal nor what the script does to its descriptors, limits or folder can stop the report.
/// </summary>
internal static class Recorder
{
    /// <summary>Failure is false, with the cause in <see cref="Errors.Last"/>. Either way, the shell's file is closed.</summary>
    public static bool Start(ShellEnvironment shell, SharedTable table, ReportKind kind, IReport report)
    {
        bool hasStarted = Descriptor.CreateSocketPair(out int near, out int far) && Detach(() => Serve(shell, table, report, far));
        Descriptor.Close(report.File.Number);
        Descriptor.Close(far);
        if (!hasStarted || shell.Descriptors.Private.Adopt(near) is not { } socket)
        {
            return false;
        }

        // Its first byte says that it has left the process group and closed our descriptors.
        if (Descriptor.Read(socket.Number, stackalloc byte[1]) != 1)
        {
            socket.Dispose();
            Errors.Last = Errno.TryAgain;
            return false;
        }

        socket.IsForSubshells = kind == ReportKind.Coverage;
        socket.Renumbered = number => Reports.SetRecorder((int)kind, number);
        socket.Renumbered(socket.Number);
        return true;
    }

    /// <summary>Runs the action in a grandchild, which no <c>wait</c> finds, with every signal blocked.</summary>
    private static bool Detach(Action action)
    {
        using SignalBlock blocked = Signals.Block(SignalSet.All);
        int child = Processes.Fork();
        if (child == 0)
        {
            try
            {
                Terminal.Detach();
                if (Processes.Fork() == 0)
                {
                    action();
                }
            }
            finally
            {
                Processes.Exit(0);
            }
        }

        if (child > 0)
        {
            Processes.Reap(child);
        }

        return child > 0;
    }

    private static void Serve(ShellEnvironment shell, SharedTable table, IReport report, int socket)
    {
        Descriptor.CloseAllBut(socket, report.File.Number);
        FileSystem.ChangeDirectory("/"u8);
        Descriptor.Write(socket, "."u8);
        for (bool isAsked = true; isAsked;)
        {
            isAsked = Descriptor.Read(socket, new byte[1]) == 1;
            string? problem = Write(report, isAsked)
                ?? (table.HasOverflowed ? "it is incomplete, as the run had too many different lines" : null);
            ByteString answer = problem is null ? "." : $".{Quoting.Visible($"{shell.ProgramName}: {report.File.Name}: {problem}")}\n";
            Descriptor.Write(socket, answer.Span[..Math.Min(answer.Length, Reports.LongestAnswer)]);
        }
    }

    private static string? Write(IReport report, bool isAsked)
    {
        try
        {
            return report.Write(isAsked) is { } problem ? $"cannot write the report: {problem}" : null;
        }
        catch (Exception exception)
        {
            return exception is OutOfMemoryException ? "out of memory" : $"internal error, please report it: {exception.GetType().Name}";
        }
    }
}
