namespace Posh.Syntax;

/// <summary>How much language the shell understands. Each level holds those before it.</summary>
public enum Level
{
    /// <summary>POSIX, and what Debian Policy adds.</summary>
    Strict,

    /// <summary>Also the extensions that change no conforming script.</summary>
    Default,

    /// <summary>Also the few forms of bash to which POSIX or posh gives another meaning.</summary>
    Bashisms,
}
