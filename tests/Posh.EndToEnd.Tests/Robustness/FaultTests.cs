namespace Posh.EndToEnd.Tests.Robustness;

/// <summary>A hostile environment gives the right result or a clear error, with and without forks.</summary>
public sealed class FaultTests
{
    /// <summary>Uses a substitution, a pipeline, a here-document, a dot file and a job, and leaves its verdict in a file.</summary>
    private const string Work = """
        echo 'y=$(cat <<END | tr a b
        a
        END
        )' >lib; . ./lib; (exit 3) & wait $!; echo "$y $? $(echo c; /bin/echo d)" >verdict
        """;

    [Theory]
    [InlineData("echo a")]
    [InlineData("printf %s a")]
    [InlineData("pwd")]
    [InlineData("command set")]
    [InlineData("(echo a)")]
    [InlineData("echo a | { read -r x; echo $x; }")]
    public void A_full_disk_is_reported(string command) => Check(new Launch("-c", $"{command} >/dev/full; echo $?"), "1\n", "No space left on device");

    [Theory]
    [InlineData("<&-")]
    [InlineData(">&-")]
    [InlineData("2>&-")]
    [InlineData("<&- >&- 2>&-")]
    public void It_works_with_standard_descriptors_closed(string closing) =>
        Check(new Launch("-c", $"printf %s \"$1\" >script; \"$SH\" script {closing}; cat verdict", "sh", Work), "b 3 c\nd\n");

    [Fact]
    public void A_closed_standard_output_stays_closed() =>
        Check(new Launch("-c", "echo 'x=$(/bin/echo a); echo $x; echo $? $x >&2' >script; \"$SH\" script 2>&1 >&- | tail -n 1"), "1 a\n");

    [Theory]
    [InlineData("$SIG{CHLD} = 'IGNORE'")]
    [InlineData("use POSIX; $all = POSIX::SigSet->new; $all->fillset; sigprocmask(SIG_BLOCK, $all)")]
    public void It_works_whatever_signals_it_inherits_and_passes_them_on(string setUp)
    {
        string[] perl = ["perl", "-e", $"{setUp}; exec @ARGV"];
        string[] report = ["/bin/grep", "^Sig[BI]", "/proc/self/status"];
        string inherited = Shell.Run(new Launch(report[1..]) { Program = report[0], Through = perl }).Output;
        Check(
            new Launch("-c", Work + "; cat verdict; \"$@\"; (\"$@\"; :); exec \"$@\"", "sh", report[0], report[1], report[2]) { Through = perl },
            "b 3 c\nd\n" + inherited + inherited + inherited);
    }

    [Fact]
    public void Settings_for_other_dotnet_programs_are_only_passed_on() => Check(
        new Launch("-c", Work + "; cat verdict; printenv DOTNET_GCHeapHardLimit")
        {
            Environment = new() { ["DOTNET_GCHeapHardLimit"] = "100000", ["DOTNET_gcServer"] = "1", ["DOTNET_GCName"] = "none.so" },
        },
        "b 3 c\nd\n100000\n");

    [Fact]
    public void A_closed_pipe_ends_an_endless_writer() => Check(new Launch("-c", "set -o pipefail; while :; do echo y; done | head -n 1; echo $?"), "y\n141\n");

    [Fact]
    public void A_closed_pipe_is_an_error_where_its_signal_is_ignored() =>
        Check(new Launch("-c", "trap '' PIPE; while echo y; do :; done | head -n 1"), "y\n", "Broken pipe");

    [Theory]
    [InlineData("x=$(/bin/echo a)")]
    [InlineData("/bin/echo a | cat")]
    [InlineData("cat <<END\na\nEND")]
    [InlineData(". /dev/null")]
    [InlineData("{ :; } >file")]
    public void Running_out_of_descriptors_is_an_error(string command) =>
        Check(new Launch("-c", $"(ulimit -n 4; exec 3</dev/null; {command}\n) || echo failed"), "failed\n", "Too many open files");

    [Theory]
    [InlineData("/bin/true; echo goes on")]
    [InlineData("x=$(/bin/echo a; :); echo \"goes on with '$x'\"")]
    [InlineData("/bin/echo a | cat; echo goes on")]
    [InlineData(": & echo goes on")]
    public void Running_out_of_processes_ends_the_script(string script) =>
        Check(new Launch("-c", $"trap 'echo $?' EXIT; ulimit -u 0; {script}") { Unprivileged = true }, "2\n", "cannot fork");

    [Fact]
    public void It_gets_out_of_a_deleted_working_directory() => Check(
        new Launch("-c", "top=$PWD; mkdir gone; cd gone; rmdir ../gone; pwd || \"$SH\" -c 'echo *; (cd /; pwd)'; cd .. && [ \"$PWD\" = \"$top\" ] && echo out"),
        "*\n/\nout\n",
        "cannot find the directory's path");

    [Fact]
    public void Thousands_of_signals_disturb_no_result()
    {
        const string Script = """
            trap 'caught=$((caught + 1))' USR1
            perl -e 'for (1 .. 5000) { kill USR1 => $ARGV[0]; select undef, undef, undef, 0.0002 } open F, ">sent"' $$ &
            big=$(seq 2000) n=0
            until [ $((n += 1)) -gt 20 ] && [ -e sent ]; do
              [ "$(echo $n)$(/bin/echo $n)" = $n$n ] || echo substitution
              [ "$(echo "$big" | cat | { read -r x; cat; })" = "${big#??}" ] || echo pipeline
              echo $n >file && read -r x <file && [ $x = $n ] || echo file
            done
            [ "$caught" -gt 0 ] && echo done
            """;
        Check(new Launch("-c", Script) { TimeLimit = TimeSpan.FromMinutes(5) }, "done\n");
    }

    [Fact]
    public void Non_blocking_pipes_and_short_transfers_lose_nothing()
    {
        const string Script = """
            nonblocking() { perl -MFcntl -e 'fcntl $_, F_SETFL, O_NONBLOCK for STDIN, STDOUT; exec @ARGV' "$SH" -c "$1"; }
            : | nonblocking 'printf "%0300000d\n" 0' | dd bs=7 2>/dev/null | nonblocking 'read -r x; echo ${#x}' | cat
            """;
        Check(new Launch("-c", Script), "300000\n");
    }

    [Fact]
    public void It_goes_on_when_its_program_is_replaced() => Check(
        new Launch(
            "-c",
            "cp \"$SH\" old; echo 'echo plain' >plain; chmod +x plain; ./old -c \"rm old; $1; cat verdict; ./plain; echo ~root; set -m; /bin/true\"",
            "sh",
            Work),
        "b 3 c\nd\nplain\n/root\n");

    [Fact]
    public void Failures_leak_no_descriptor_process_or_file()
    {
        const string Script = """
            census() { echo /proc/$$/fd/* $(($(wc -w </proc/$$/task/$$/children) - 1)) *; }
            round() {
              cat <none; { :; } >none/x; x=$(cd /; : ${u?}); x=$(: ${u?} | cat; exit 3); command . ./none; command eval 'f() {'
              echo a | read -r x; command eval ': 3>/dev/null 4<none'; none | none; ./ | (cd /; cat; :); cat <<END
            $(seq 5000)
            END
            } >/dev/null 2>&1
            : >before >after; round; census >before
            for n in 1 2 3 4 5; do round; done
            census >after; cmp before after && echo same
            """;
        Check(new Launch("-c", Script), "same\n");
    }

    private static void Check(Launch launch, string output, string? error = null)
    {
        foreach (bool forceFork in (bool[])[false, true])
        {
            Result result = Shell.Run(launch with { ForceFork = forceFork });
            result.Output.Should().Be(output, "standard error has {0}", result.Error);
            result.Error.Should().MatchRegex(error ?? @"\A\z");
        }
    }
}
