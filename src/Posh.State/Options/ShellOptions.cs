using Posh.Text;

namespace Posh.State.Options;

[Flags]
public enum ShellOptions : long
{
    None = 0,
    AllExport = 1L << 0,
    Backtrace = 1L << 1,
    BraceExpand = 1L << 2,
    Emacs = 1L << 3,
    ErrExit = 1L << 4,
    HashAll = 1L << 5,
    Highlight = 1L << 6,
    IgnoreEof = 1L << 7,
    Monitor = 1L << 8,
    NoClobber = 1L << 9,
    NoExec = 1L << 10,
    NoGlob = 1L << 11,
    NoHup = 1L << 12,
    NoLog = 1L << 13,
    Notify = 1L << 14,
    NoUnset = 1L << 15,
    PipeFail = 1L << 16,
    Posix = 1L << 17,
    Privileged = 1L << 18,
    Suggest = 1L << 19,
    Verbose = 1L << 20,
    Vi = 1L << 21,
    XTrace = 1L << 22,
    Bashisms = 1L << 23,

    // These belong to shopt.
    DotGlob = 1L << 24,
    ExtGlob = 1L << 25,
    FailGlob = 1L << 26,
    GlobStar = 1L << 27,
    NoCaseGlob = 1L << 28,
    NoCaseMatch = 1L << 29,
    NullGlob = 1L << 30,
    LiteralAmpersand = 1L << 31,

    // Each warning is given once. Kept here, that is undone in a subshell like any option.
    WarnedOfRedirection = 1L << 32,
    WarnedOfPipe = 1L << 33,
    OfShopt = (1L << 34) - DotGlob,

    AutoCd = 1L << 40,
    HistExpand = 1L << 41,
    PromptMarks = 1L << 42,
    HistVerify = 1L << 43,

    // These can be given only on the command line.
    CommandString = 1L << 56,
    Interactive = 1L << 57,
    Login = 1L << 58,
    StandardInput = 1L << 59,
}

/// <param name="Letter">NUL if the option has only a name.</param>
public readonly record struct OptionInfo(ShellOptions Option, string Name, char Letter = '\0')
{
    public bool IsInvocationOnly => Option >= ShellOptions.CommandString;
}

public static class OptionTable
{
    private static readonly OptionInfo[] Rows =
    [
        new(ShellOptions.AllExport, "allexport", 'a'),
        new(ShellOptions.AutoCd, "autocd"),
        new(ShellOptions.Backtrace, "backtrace"),
        new(ShellOptions.Bashisms, "bashisms"),
        new(ShellOptions.BraceExpand, "braceexpand"),
        new(ShellOptions.Emacs, "emacs"),
        new(ShellOptions.ErrExit, "errexit", 'e'),
        new(ShellOptions.HashAll, "hashall", 'h'),
        new(ShellOptions.Highlight, "highlight"),
        new(ShellOptions.HistExpand, "histexpand", 'H'),
        new(ShellOptions.IgnoreEof, "ignoreeof"),
        new(ShellOptions.Monitor, "monitor", 'm'),
        new(ShellOptions.NoClobber, "noclobber", 'C'),
        new(ShellOptions.NoExec, "noexec", 'n'),
        new(ShellOptions.NoGlob, "noglob", 'f'),
        new(ShellOptions.NoHup, "nohup"),
        new(ShellOptions.NoLog, "nolog"),
        new(ShellOptions.Notify, "notify", 'b'),
        new(ShellOptions.NoUnset, "nounset", 'u'),
        new(ShellOptions.PipeFail, "pipefail"),
        new(ShellOptions.Posix, "posix"),
        new(ShellOptions.Privileged, "privileged", 'p'),
        new(ShellOptions.PromptMarks, "promptmarks"),
        new(ShellOptions.Suggest, "suggest"),
        new(ShellOptions.Verbose, "verbose", 'v'),
        new(ShellOptions.Vi, "vi"),
        new(ShellOptions.XTrace, "xtrace", 'x'),
        new(ShellOptions.CommandString, "command", 'c'),
        new(ShellOptions.Interactive, "interactive", 'i'),
        new(ShellOptions.Login, "login", 'l'),
        new(ShellOptions.StandardInput, "stdin", 's'),
    ];

    public static ReadOnlySpan<OptionInfo> All => Rows;

    /// <summary>The option that <c>set -o</c> knows by that name.</summary>
    public static ShellOptions? Find(ByteString name) =>
        Array.Find(Rows, row => !row.IsInvocationOnly && name == row.Name) is { Option: not 0 } found ? found.Option : null;

    /// <summary>The value of <c>$-</c>.</summary>
    public static ByteString Letters(ShellOptions options)
    {
        var letters = new ByteBuffer();
        foreach (OptionInfo row in Rows)
        {
            if (row.Letter != '\0' && (options & row.Option) != 0)
            {
                letters.Append(row.Letter);
            }
        }

        return letters.Take();
    }
}
