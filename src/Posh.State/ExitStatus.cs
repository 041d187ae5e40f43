namespace Posh.State;

public static class ExitStatus
{
    public const int Failure = 1;

    /// <summary>A syntax error, a misused built-in, or a limit that was reached.</summary>
    public const int Misuse = 2;
    public const int NotExecutable = 126;
    public const int NotFound = 127;

    /// <summary>Commands could not be read.</summary>
    public const int ReadError = 128;

    public static int OfSignal(int signal) => 128 + signal;
}
