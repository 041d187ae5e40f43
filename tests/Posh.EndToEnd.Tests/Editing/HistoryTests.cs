namespace Posh.EndToEnd.Tests.Editing;

public sealed class HistoryTests : IDisposable
{
    private const string DefaultFile = "~/.local/state/csh-posix/history", Header = "#csh-posix history 1\n";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Up_and_Down_are_filtered_by_the_text_typed()
    {
        using Window window = Open().Run("echo one", "true", "echo two", "false").Prepare("set +o suggest");
        window.Type("ec" + Window.Up).Shows("$ echo two").Type(Window.Up).Shows("$ echo one").Type(Window.Down + Window.Down)
            .Shows("$ ec");
    }

    [Fact]
    public void Control_R_searches()
    {
        using Window window = Open().Run("echo one", "echo none", "true");
        window.Type("\u0012one").Shows("$ echo none", "search back: one").Type("\u0012\r").Shows("$ echo one", "one", "$");
    }

    [Fact]
    public void Each_command_is_in_a_private_file_before_it_runs()
    {
        using (Window window = Open())
        {
            window.Type("echo 'a\rb'\r echo secret\r\rsleep 100\r").EndsWith("$ sleep 100");
            window.Until("the file", _ => sandbox.Read(DefaultFile) == Header + "#:echo 'a\\nb'\nsleep 100\n").Terminal.Signal(9);
        }

        File.GetUnixFileMode(sandbox.PathOf(DefaultFile)).Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        using Window next = Open();
        next.Type("history\r").Shows("$ history", "    1  echo 'a", "       b'", "    2  sleep 100", "    3  history", "$");
    }

    [Fact]
    public void Ten_shells_at_once_lose_nothing()
    {
        Window[] windows = [.. Enumerable.Range(0, 10).Select(_ => Open())];
        string[][] commands = [.. windows.Select((_, shell) => Enumerable.Range(0, 20).Select(n => $": {shell} {n}").ToArray())];
        foreach ((Window window, string[] own) in windows.Zip(commands))
        {
            window.Type(string.Join('\r', own) + "\r exit\r");
        }

        foreach (Window window in windows)
        {
            window.Terminal.WaitForExit();
            window.Dispose();
        }

        sandbox.Read(DefaultFile)[Header.Length..^1].Split('\n').Should().BeEquivalentTo(commands.SelectMany(own => own));
    }

    [Fact]
    public void A_write_that_does_not_fit_is_reported_once_and_leaves_the_file_whole()
    {
        using Window window = Open().Run(": first").Prepare("ulimit -f 1");
        window.Type($": {new string('x', 600)}\r").Until("a warning", screen => screen.Text.Contains("cannot save"));
        window.Run(": last");
        sandbox.Read(DefaultFile).Should().Be(Header + ": first\n: last\n");
    }

    [Fact]
    public void HISTFILE_and_HISTSIZE_are_obeyed()
    {
        using Window window = Open().Prepare("HISTFILE=~/mine HISTSIZE=2").Run(": 1", ": 2", ": 3");
        sandbox.Read("~/mine").Should().Be(Header + ": 2\n: 3\n");
        window.Type(" fc -l 1\r").Shows("$  fc -l 1", "2       : 2", "3       : 3", "$");
    }

    [Fact]
    public void Another_shells_file_is_read_and_left_alone()
    {
        const string Theirs = ": 1700000000:0;echo from zsh\n";
        using Window window = Open(new() { ["HISTFILE"] = sandbox.Write("~/.zsh_history", Theirs) });
        window.Type(Window.Up + "\r").Shows("$ echo from zsh", "from zsh", "$");
        (sandbox.Read("~/.zsh_history"), sandbox.Read(DefaultFile)).Should().Be((Theirs, Header + "echo from zsh\n"));
    }

    [Fact]
    public void With_nolog_function_definitions_are_not_stored()
    {
        using Window window = Open().Prepare("set -o nolog").Run("f() { :; }", "f");
        sandbox.Read(DefaultFile).Should().Be(Header + "f\n");
    }

    [Theory]
    [InlineData("fc -l", "1       echo a", "2       echo b", "3       echo 'c", "        d'")]
    [InlineData("fc -ln -2 -2", "        echo b")]
    [InlineData("fc -lr 1 2", "2       echo b", "1       echo a")]
    [InlineData("fc -lr 'echo b' 1", "1       echo a", "2       echo b")]
    [InlineData("fc -l -99 +1", "1       echo a")]
    [InlineData("fc -s b=x 2", "echo x", "x")]
    [InlineData("fc -s 1 >/dev/null 2>&1")]
    [InlineData("fc -e true 2 1", "echo b", "echo a", "b", "a")]
    [InlineData("FCEDIT='sed -i s/a/z/' fc 1", "echo z", "z")]
    [InlineData("fc -e false; echo $?", "1")]
    public void Fc_lists_edits_and_runs(string command, params string[] output)
    {
        using Window window = Open().Run("echo a", "echo b", "echo 'c\rd'");
        window.Type(command + '\r').Shows(["$ " + command, .. output, "$"]);
    }

    [Fact]
    public void What_fc_runs_takes_its_place_in_the_history()
    {
        using Window window = Open().Run("echo a", "fc -s a=b");
        sandbox.Read(DefaultFile).Should().Be(Header + "echo a\necho b\n");
    }

    private Window Open(Dictionary<string, string?>? environment = null) =>
        new(new Launch { Sandbox = sandbox, Environment = environment ?? [] });
}
