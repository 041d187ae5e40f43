namespace Posh.EndToEnd.Tests.Interactive;

/// <summary>Which start-up files are read, and that none can lock a user out.</summary>
public sealed class StartUpFileTests
{
    private const string DefaultFile = "~/.config/csh-posix/rc", SetPrompt = $"PS1='{Dialogue.Prompt}'\n";

    private static readonly (string, string)[] Files =
    [
        ("~/.profile", SetPrompt + "files=$files.profile\n"),
        (DefaultFile, "files=$files.default\n"),
        ("~/elsewhere/csh-posix/rc", "files=$files.elsewhere\n"),
        ("~/env", "files=$files.env\n"),
    ];

    [Theory]
    [InlineData("-csh-posix")]
    [InlineData("csh-posix", "-l")]
    [InlineData("csh-posix", "--login")]
    public void A_login_shell_reads_the_profile_and_then_the_interactive_file(string name, params string[] arguments)
    {
        using var shell = new Dialogue(new Launch(arguments) { Name = name }, Files);
        shell.Run("echo $files").Should().Be(".profile.default\n");
    }

    [Theory]
    [InlineData("", ".default")]
    [InlineData("ENV='$HOME/env'", ".env")]
    [InlineData("ENV=", "")]
    [InlineData("ENV=/missing", "")]
    [InlineData("XDG_CONFIG_HOME=~/elsewhere", ".elsewhere")]
    public void Another_interactive_shell_reads_one_file(string assignment, string expected)
    {
        using var shell = new Dialogue(null, Files);
        shell.Run($"{assignment} \"$SH\"");
        shell.Run("echo $files").Should().Be(expected + "\n");
    }

    [Fact]
    public void The_profile_may_choose_ENV()
    {
        using var shell = new Dialogue(new Launch("-l"), [.. Files, ("~/.profile", SetPrompt + "ENV=$HOME/env\n")]);
        shell.Run("echo $files").Should().Be(".env\n");
    }

    [Theory]
    [InlineData("fi")]
    [InlineData("echo 'unclosed")]
    [InlineData("echo ${u?}")]
    [InlineData(". /missing")]
    [InlineData("readonly r; r=1")]
    [InlineData("set -o nonsense")]
    [InlineData("f() { f; }; f")]
    public void A_broken_file_is_reported_and_leaves_a_prompt(string line)
    {
        using var shell = new Dialogue(new Launch("-l"), ("~/.profile", $"{SetPrompt}{line}\n"), (DefaultFile, $"{line}\n"));
        shell.Greeting.Should().Contain(".profile:2:").And.Contain("rc:1:");
        shell.Run("echo here").Should().Be("here\n");
    }

    [Fact]
    public void Ctrl_C_escapes_from_a_file_that_never_ends()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("~/.profile", SetPrompt + "echo stuck; while :; do :; done\n");
        using var terminal = new PseudoTerminal(new Launch("-l") { Sandbox = sandbox, Environment = { ["TERM"] = "dumb" } });
        terminal.WaitFor("stuck");
        terminal.Send(Dialogue.CtrlC);
        terminal.WaitFor(Dialogue.Prompt);
        terminal.SendLine("exit 3");
        terminal.WaitForExit().Status.Should().Be(3);
    }

    [Theory]
    [InlineData("-c", "\n")]
    [InlineData("-lc", ".profile\n")]
    [InlineData("-ilc", ".profile.default\n")]
    public void With_no_terminal_the_shell_prints_nothing_of_its_own(string options, string expected)
    {
        using var sandbox = new Sandbox();
        foreach ((string path, string text) in Files)
        {
            sandbox.Write(path, text);
        }

        Shell.Run(new Launch(options, "echo $files | cat") { Sandbox = sandbox }).Should().Be(new Result(0, expected));
    }

    [RootFact]
    public void The_system_profile_comes_first_and_sees_PS1() =>
        RunWithOwnSystemFiles([], "-il").Should().StartWith("system(PS1) user env ");

    [RootFact]
    public void With_differing_ids_only_system_files_are_read_and_the_ids_are_dropped() =>
        RunWithOwnSystemFiles(["--ruid=65534"], "-il").Should().Be("system(PS1) suid 65534 65534\n");

    [RootFact]
    public void Privileged_mode_keeps_the_ids_until_it_is_turned_off() =>
        RunWithOwnSystemFiles(["--ruid=65534"], "-p").Should().Be("suid 0 65534\n");

    [RootFact]
    public void PS4_is_imported_only_by_an_ordinary_user()
    {
        var launch = new Launch("-c", "echo \"$PS4\"") { Environment = { ["PS4"] = "imported" } };
        Shell.Run(launch).Output.Should().Be("+ \n");
        Shell.Run(launch with { Unprivileged = true }).Output.Should().Be("imported\n");
    }

    /// <summary>
    /// Runs the shell in a mount namespace where /etc is the test's. It prints the files read and the effective user, twice.
    /// </summary>
    private static string RunWithOwnSystemFiles(string[] ids, string options)
    {
        using var sandbox = new Sandbox();
        sandbox.Write("etc/profile", "printf 'system%s ' \"${PS1:+(PS1)}\"");
        sandbox.Write("etc/suid_profile", "printf 'suid '");
        sandbox.Write("~/.profile", "printf 'user '");
        return Shell.Run(new Launch(options, "-c", "printf '%s ' $(id -u); set +p; id -u")
        {
            Sandbox = sandbox,
            Environment = { ["ENV"] = sandbox.Write("env", "printf 'env '") },
            Through = ["unshare", "--mount", "sh", "-c", "mount --bind etc /etc && exec \"$@\"", "sh", "setpriv", .. ids],
        }).Output;
    }
}
