namespace Posh.Unix;

/// <summary>
/// Has up to two other processes, the recorders, write their reports before this one exits, is replaced, or dies of a signal. It
/// sends each a byte and waits for a message, of which all but the first byte goes to standard error.
/// </summary>
public static unsafe class Reports
{
    public const int LongestAnswer = 1024;

    /// <param name="socket">-1 for none.</param>
    public static void SetRecorder(int index, int socket) => Shim.SetRecorder(index, socket);

    /// <summary>Call first in the shell, and then in each job, which asks only if it outlives the shell.</summary>
    /// <param name="shellHasEnded">A zero in memory that they all share.</param>
    public static void AskAtEnd(int* shellHasEnded) => Shim.ReportAtEnd(shellHasEnded);

    /// <summary>Call before starting the child for <see cref="RelayTo"/>, so that it gets the signals from its first moment.</summary>
    public static void ExpectHeir() => Shim.ExpectHeir();

    /// <summary>Waits for a child and passes it every signal that would be fatal. Returns its status, or dies as it did.</summary>
    public static int RelayTo(int child) => Shim.Relay(child);
}
