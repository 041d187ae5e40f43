using System.Globalization;

namespace Posh.EndToEnd.Tests.Measuring;

/// <summary>What holds for both reports: the run is as it would have been, and the report is written however it ends.</summary>
public sealed class ReportTests : IDisposable
{
    private static readonly string[] Both = ["--profile", "stacks", "--coverage", "counts"];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("exit 7")]
    [InlineData("set -e; false")]
    [InlineData(": ${x?}")]
    [InlineData(")")]
    [InlineData("exec sh -c 'exit 9'")]
    [InlineData("exec ./no-program")]
    [InlineData("exec /dev/null")]
    [InlineData("trap 'echo bye; exit 4' EXIT")]
    [InlineData("kill -TERM $$")]
    [InlineData("kill -HUP 0")]
    [InlineData("kill -SEGV $$")]
    [InlineData("kill -RTMIN+2 $$")]
    [InlineData("trap : INT; trap - INT; kill -INT $$")]
    [InlineData("trap '' TERM; kill $$; sh -c 'kill $$; echo ignored'")]
    [InlineData("x=$(kill $$; echo text)")]
    [InlineData("mkfifo fifo; (exec <fifo) & exec >fifo; wait; rm fifo; echo unread")]
    [InlineData("cd /; exec >&- 2>&- 10>&- 11>&- 12</dev/null 13</dev/null")]
    [InlineData("ulimit -f 0; ulimit -n 20; umask 777")]
    [InlineData("rm -f stacks counts")]
    [InlineData("wait; jobs; echo $? $- $# ${!-none}; trap; grep -E 'Sig(Blk|Ign)' /proc/self/status; ls /proc/self/fd")]
    public void The_report_is_written_however_the_shell_ends(string ending)
    {
        sandbox.Write("script", $"echo start\n{ending}\n");
        Result plain = Run("script");

        Run([.. Both, "script"]).Should().Be(plain);
        sandbox.Read("stacks").Should().Contain("script:1 echo start ");
        sandbox.Read("counts").Should().Contain("DA:1,1\n").And.EndWith("end_of_record\n");
    }

    [Theory]
    [InlineData("sh -c 'exit 5'")]
    [InlineData("sh -c 'kill -USR1 $$'")]
    [InlineData("sh -c 'kill -KILL $$'")]
    [InlineData("./missing")]
    public void The_shell_ends_as_the_program_does_that_would_have_replaced_it(string command)
    {
        Run([.. Both, "-c", command]).Should().Be(Run("-c", command));
        sandbox.Read("stacks").Should().Contain(command);
    }

    [Fact]
    public void That_program_gets_the_shells_signals()
    {
        const string Program = "sh -c 'trap \"exit 6\" TERM; echo ready; while :; do sleep 0.05; done'";
        using var terminal = new PseudoTerminal(new Launch([.. Both, "-c", Program]) { Sandbox = sandbox });
        terminal.WaitFor("ready");
        terminal.Signal(Signals.Terminate);
        terminal.WaitForExit().Should().Be(new Termination(6, 0));
    }

    [Theory]
    [InlineData("read -r line")]
    [InlineData("while :; do :; done")]
    [InlineData("cat")]
    public void Control_C_ends_the_run_with_a_table(string command)
    {
        sandbox.Write("script", $"echo ready; {command}\n");
        using var terminal = new PseudoTerminal(new Launch("--profile", "-", "script") { Sandbox = sandbox });
        terminal.WaitFor("ready");
        terminal.Send("\x03");
        terminal.WaitFor($"script:1  echo ready; {command}");
        terminal.WaitForExit().Signal.Should().Be(Signals.Interrupt);
    }

    [Fact]
    public void The_table_goes_to_the_first_standard_error_and_only_once() =>
        Run("--profile", "-", "-c", "echo : >bare; chmod +x bare; (exit); : & wait; exec 2>/dev/null; exec ./bare")
            .Error.Split("processes started").Should().HaveCount(2);

    [Theory]
    [InlineData("--profile no/such -c", "no/such: cannot write the report: No such file or directory")]
    [InlineData("--coverage . -c", ".: cannot write the report: Is a directory")]
    [InlineData("--coverage - -c", "-: --coverage needs a regular file")]
    [InlineData("--profile -c", "--profile: needs the name of a file")]
    [InlineData("--coverage= -c", "--coverage=: needs the name of a file")]
    [InlineData("--profile same --coverage ./same -c", "cannot hold both reports")]
    [InlineData("--profile script -c", "script: is a script")]
    [InlineData("-p --profile report -c", "--profile: not allowed in a privileged shell")]
    public void A_bad_request_is_refused_before_anything_runs(string options, string message)
    {
        sandbox.Write("script", "#!/bin/sh\n");
        Result result = Run([.. options.Split(' '), "echo ran"]);

        (result.Status, result.Output).Should().Be((2, ""));
        result.Error.Should().Contain(message);
        sandbox.Read("script").Should().Be("#!/bin/sh\n");
    }

    [Fact]
    public void A_report_that_fails_late_is_a_message_and_leaves_the_status() =>
        Run("--profile", "/dev/full", "-c", "exit 3").Should()
            .Match<Result>(result => result.Status == 3 && result.Error.EndsWith("cannot write the report: No space left on device\n"));

    [RootFact]
    public void A_shell_whose_ids_differ_writes_nothing()
    {
        string[] through = ["setpriv", "--ruid=65534"];
        sandbox.Write("script", "echo ran");
        string counts = sandbox.Write("counts", "");

        Shell.Run(new Launch("--coverage", "new", "script") { Sandbox = sandbox, Through = through }).Error.Should().Contain("privileged");
        Shell.Run(new Launch("script") { Sandbox = sandbox, Through = through, Environment = { ["CSH_POSIX_COVERAGE"] = counts } })
            .Should().Be(new Result(0, "ran\n"));
        (File.Exists(sandbox.PathOf("new")), sandbox.Read("counts")).Should().Be((false, ""));
    }

    [Fact]
    public void Memory_does_not_grow_with_the_length_of_the_run()
    {
        sandbox.Write("lib", "g() { :; }; g");
        sandbox.Write("script", """
            fib() { [ $1 -lt 2 ] || { fib $(($1 - 1))
              fib $(($1 - 2)); }; }
            size() { while read -r name size _; do [ "$name" != VmRSS: ] || echo "$size"; done </proc/$$/status; }
            work() { i=0; while [ $((i += 1)) -lt $1 ]; do eval "x=$i; h() { :; }; h"; . ./lib; x=$(:); done; fib $2; }
            work 5000 10; before=$(size); work 50000 26; echo $(($(size) - before))
            """);
        int.Parse(Run([.. Both, "script"]).Output, CultureInfo.InvariantCulture).Should().BeLessThan(4096);
    }

    private Result Run(params string[] arguments) =>
        Shell.Run(new Launch(arguments) { Sandbox = sandbox, Through = ["prlimit", "--core=0"] });
}
