namespace Posh.EndToEnd.Tests.Editing;

/// <summary>Resizes in the real tmux, which pushes rows into its scrollback even while the screen has room below.</summary>
public sealed class TmuxTests : IDisposable
{
    private const string Tmux = "/usr/bin/tmux";

    private readonly Sandbox sandbox = new();
    private PseudoTerminal? server;

    public void Dispose()
    {
        server?.Dispose();
        sandbox.Dispose();
    }

    [FactWith(Tmux)]
    public void A_wrapped_line_leaves_one_copy()
    {
        string command = ": " + new string('x', 46);
        Open("seq 30; PS1='$ ' RPS1=").Type(command).EndsWith("30", "$ " + command[..38], command[38..]);
        Resize(20).Type("y").EndsWith("30", "$ " + command[..18], command[18..38], command[38..] + "y");
        Resize(60).Type("z").EndsWith("30", $"$ {command}yz");
    }

    [FactWith(Tmux)]
    public void A_menu_and_a_right_prompt_leave_one_copy()
    {
        Open("touch file-one file-two file-six; seq 30").Type(": f\t");
        EndsWith("30", WithRight("$ : file-", 40), "file-one  file-six  file-two");
        Resize(20).EndsWith("30", WithRight("$ : file-", 20), "file-one  file-two", "file-six");
        Resize(60).EndsWith("30", WithRight("$ : file-", 60), "file-one  file-six  file-two");
    }

    [FactWith(Tmux)]
    public void A_first_row_that_was_pushed_off_the_top_is_erased_when_it_comes_back()
    {
        Open("echo above").Type("if :\rthen :").EndsWith("above", WithRight("$ if :", 40), "> then :");
        Resize(15).EndsWith(WithRight("$ if :", 15), "> then :");
        Resize(60).EndsWith("above", WithRight("$ if :", 60), "> then :");
    }

    [FactWith(Tmux)]
    public void A_line_that_no_longer_wraps_is_not_joined_to_the_next()
    {
        Open("seq 30").Type($"if {new string('x', 40)}\rthen").EndsWith("xxxxx", "> then");
        Type($"\u0001\u0002{new string('\u007f', 39)}\u000e").EndsWith("30", WithRight("$ if x", 40), "> then");
        Resize(60).EndsWith("30", WithRight("$ if x", 60), "> then");
    }

    private static string WithRight(string row, int columns) => row.PadRight(columns - 2) + "<";

    private TmuxTests Open(string rc)
    {
        sandbox.Write("~/.config/csh-posix/rc", "PS1='$ ' RPS1='<'; " + rc);
        server = new PseudoTerminal(Command("-D"));
        server.WaitUntil("the server", () => Shell.Run(Command("-N", "new", "-d", "-x", "40", "-y", "12", Shell.Path, "-i")).Status == 0);
        server.WaitUntil("the prompt", () => Run("capture-pane", "-p").Contains('$'));
        return this;
    }

    private TmuxTests Type(string keys)
    {
        Run("send-keys", "-l", keys);
        return this;
    }

    /// <summary>tmux tells the terminal its size a little later than it wraps the lines.</summary>
    private TmuxTests Resize(int columns)
    {
        Run("resize-window", "-x", $"{columns}");
        var size = new Launch("-F", Run("display", "-p", "#{pane_tty}").Trim(), "size") { Program = "/bin/stty" };
        server!.WaitUntil("the new size", () => Shell.Run(size).Output == $"12 {columns}\n");
        return this;
    }

    /// <summary>Waits until the scrollback and the screen end in these lines.</summary>
    private void EndsWith(params string[] lines)
    {
        string wanted = string.Concat(lines.Select(line => '\n' + line)), seen = "";
        try
        {
            server!.WaitUntil(wanted, () =>
                (seen = '\n' + Run("capture-pane", "-p", "-S", "-").TrimEnd('\n')).EndsWith(wanted, StringComparison.Ordinal));
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"Waited in vain for:{wanted}\nin:{seen}");
        }
    }

    private string Run(params string[] arguments) => Shell.Run(Command(["-N", .. arguments])).Output;

    private Launch Command(params string[] arguments) =>
        new(["-S", sandbox.PathOf("~/socket"), "-f", "/dev/null", .. arguments]) { Program = Tmux, Sandbox = sandbox };
}
