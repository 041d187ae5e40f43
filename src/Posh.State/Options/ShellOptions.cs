using Posh.Text;

namespace Posh.State.Options;

[Flags]
public enum ShellOptions
{
    None = 0,
    AllExport = 1 << 0,
    Backtrace = 1 << 1,
    BraceExpand = 1 << 2,
    Emacs = 1 << 3,
    ErrExit = 1 << 4,
    HashAll = 1 << 5,
    Highlight = 1 << 6,
    IgnoreEof = 1 << 7,
    Monitor = 1 << 8,
    NoClobber = 1 << 9,
    NoExec = 1 << 10,
    NoGlob = 1 << 11,
    NoHup = 1 << 12,
    NoLog = 1 << 13,
    Notify = 1 << 14,
    NoUnset = 1 << 15,
    PipeFail = 1 << 16,
    Posix = 1 << 17,
    Privileged = 1 << 18,
    Suggest = 1 << 19,
    Verbose = 1 << 20,
    Vi = 1 << 21,
    XTrace = 1 << 22,

    // These can be given only on the command line.
    CommandString = 1 << 23,
    Interactive = 1 << 24,
    Login = 1 << 25,
    StandardInput = 1 << 26,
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
        new(ShellOptions.Backtrace, "backtrace"),
        new(ShellOptions.BraceExpand, "braceexpand"),
        new(ShellOptions.Emacs, "emacs"),
        new(ShellOptions.ErrExit, "errexit", 'e'),
        new(ShellOptions.HashAll, "hashall", 'h'),
        new(ShellOptions.Highlight, "highlight"),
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
