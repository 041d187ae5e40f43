using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Confinement;

/// <summary>Containers, older kernels, emulators and tight limits: the shell runs, or says what it lacks.</summary>
public sealed class ConfinementTests : IDisposable
{
    private const int NotPermitted = 1, NotImplemented = 38;

    /// <summary>A little of everything that needs the system.</summary>
    private const string Tour = """
        echo 'echo "bare $1 ${POSH_VERSION+ours}"' >bare; chmod +x bare; ./bare one; echo "$(cd / && "$OLDPWD/bare" two)"
        ./missing 2>error; echo $? $(cat error)
        echo >plain; echo "$(./plain 2>&1; echo $?)"
        [ -f plain ] && [ -d . ] && [ -r plain ] && [ ! -x plain ] && [ -x bare ] && [ bare -ef ./bare ] && [ ! -e no ] && echo p*n
        big=x; while [ ${#big} -lt 200000 ]; do big=$big$big; done
        for n in $(seq 300); do garbage=$n$big; done
        wc -c <<END
        $big
        END
        env printf 'a\nb\nc\n' | { read -r x; read -r y; echo $x $y; cat; }
        env false & wait $!; echo $?
        [ $RANDOM$RANDOM$RANDOM != $RANDOM$RANDOM$RANDOM ] && while echo y; do :; done | head -n 1
        """;

    private static readonly Result Expected = new(0, """
        bare one ours
        bare two ours
        127 script:2:1: ./missing: not found
        script:3:22: ./plain: Permission denied (it is not marked executable; see chmod +x)
        126
        plain
        262145
        a b
        c
        1
        y

        """);

    private readonly Sandbox sandbox = new();

    public static TheoryData<string, int> Refusals
    {
        get
        {
            TheoryData<string, int> data = [];
            string[] sets =
            [
                "faccessat2", "statx", "memfd_create", "sysinfo", "membarrier mlock", "getrandom", "prlimit64 getrlimit", "tee", "madvise",
                "clone3 close_range pidfd_open", "get_mempolicy rseq set_robust_list sched_getaffinity", "getresuid getresgid",
                .. RuntimeInformation.ProcessArchitecture == Architecture.X64 ? ["vfork"] : Array.Empty<string>(),
            ];
            foreach (string calls in sets.Append(string.Join(' ', sets)))
            {
                data.Add(calls, NotPermitted);
                data.Add(calls, NotImplemented);
            }

            return data;
        }
    }

    public void Dispose() => sandbox.Dispose();

    [FilterTheory]
    [MemberData(nameof(Refusals))]
    public void A_refused_call_has_a_way_round(string calls, int error) => RunTour(Deny(sandbox, calls, error)).Should().Be(Expected);

    [FilterTheory]
    [InlineData("prlimit64 getrlimit", "ulimit -n", "cannot get the limit on open files: Operation not permitted")]
    [InlineData("pipe2", "env true | cat", "cannot make a pipe: Operation not permitted")]
    [InlineData("clone clone3", ": & :", "cannot fork: Operation not permitted")]
    [InlineData("socketpair", "\"$SH\" --profile - -c :", "cannot start measuring: Operation not permitted")]
    public void A_call_with_no_way_round_is_named(string calls, string script, string message)
    {
        Result result = Shell.Run(new Launch("-c", script) { Through = Deny(sandbox, calls, NotPermitted) });
        result.Error.Should().EndWith(message + '\n');
        result.Status.Should().BeInRange(1, 2);
    }

    [RootFact]
    public void Without_faccessat2_permissions_still_go_by_the_effective_ids()
    {
        const string Prepare = "for m in 700 070 007 444; do : >$m; chmod $m $m; done; chown 1 700; chgrp 2 070; : >root; chmod 770 root";
        const string Ask = "for f in 700 070 007 444 root none; do for t in r w x; do test -$t $f && printf $t; done; printf ,; done";
        Shell.Run(new Launch("-c", Prepare) { Sandbox = sandbox });
        string[] through = [.. Deny(sandbox, "faccessat2", NotPermitted), "setpriv", "--euid=1", "--egid=1", "--groups=2"];

        Shell.Run(new Launch("-pc", Ask) { Sandbox = sandbox, Through = through }).Output.Should().Be("rwx,rwx,rwx,r,,,");
    }

    [Fact]
    public void Programs_start_where_vfork_is_only_fork()
    {
        string source = sandbox.Write("../vfork.c", "int fork(void);\nint vfork(void) { return fork(); }\n");
        RunTour($"LD_PRELOAD={Gcc.Compile(sandbox, "vfork.so", "-shared", "-fPIC", source)}").Should().Be(Expected);
    }

    [Fact]
    public void A_small_machine_needs_no_higher_limit_on_data()
    {
        string source = sandbox.Write("small.c", """
            #include <sys/sysinfo.h>
            int sysinfo(struct sysinfo *system) { *system = (struct sysinfo){.totalram = 4, .freeram = 4, .mem_unit = 1 << 30}; return 0; }
            """);
        string library = Gcc.Compile(sandbox, "small.so", "-shared", "-fPIC", source);
        Shell.Run("-c", $"ulimit -d 5000; LD_PRELOAD={library} \"$0\" -c 'echo started'").Output.Should().Be("started\n");
    }

    [FactWith("/usr/bin/qemu-x86_64", "/lib64/ld-linux-x86-64.so.2")]
    public void The_shell_runs_under_qemu_user() => RunTour("/usr/bin/qemu-x86_64").Should().Be(Expected);

    /// <summary>The emulator's peak is that of its process, and it keeps a record of every page that the shell reserves.</summary>
    [FactWith("/usr/bin/qemu-x86_64", "/lib64/ld-linux-x86-64.so.2")]
    public void Under_qemu_user_the_shell_stays_small_and_still_finds_the_end_of_memory()
    {
        const string Script = "awk '/VmHWM/ { print ($2 < 150000) }' /proc/$$/status; x=a; while :; do x=$x$x; done";
        Shell.Run(new Launch("-c", Script) { Through = ["/usr/bin/qemu-x86_64"] })
            .Should().Match<Result>(result => result.Output == "1\n" && result.Status == 2 && result.Error.EndsWith("out of memory\n"));
    }

    [Fact]
    public void Started_through_the_loader_the_shell_still_runs_a_script_with_no_interpreter_line()
    {
        string loader = Regex.Match(File.ReadAllText("/proc/self/maps"), @"/\S*/ld-[^/\s]*\.so\S*").Value;
        RunTour(loader).Should().Be(Expected);

        // A copy that cannot be run in any other way, by a path that a change of folder spoils.
        File.Copy(Shell.Path, sandbox.PathOf("copy"));
        File.SetUnixFileMode(sandbox.PathOf("copy"), UnixFileMode.UserRead);
        string[] arguments = ["--library-path", "/none", "./copy", "-c", "cd /; \"$TMP/bare\" three; :"];
        Shell.Run(new Launch(arguments) { Program = loader, Sandbox = sandbox }).Should().Be(new Result(0, "bare three ours\n"));
    }

    [Theory]
    [InlineData("as", 'v', 15_000, 50_000, 1000)]
    [InlineData("data", 'd', 500, 5_000, 25)]
    public void Under_a_low_limit_the_shell_runs_or_says_why_not(string resource, char option, int lowest, int promised, int step)
    {
        Result Run(int limit) =>
            Shell.Run(new Launch("-c", "env echo $(echo ran); :") { Through = ["prlimit", $"--{resource}={limit * 1024}"] });

        for (int limit = lowest; limit < promised; limit += step)
        {
            Run(limit).Should().Match<Result>(
                result => result == new Result(0, "ran\n", "", 0) || (result.Status == 2 && result.Error.Contains("memory")),
                "at {0}",
                limit);
        }

        Run(lowest).Error
            .Should().Be($"csh-posix: not enough memory to start: ulimit -{option} is {lowest}, and must be {promised} or more\n");
        Run(promised).Should().Be(new Result(0, "ran\n"));
    }

    private static string[] Deny(Sandbox sandbox, string calls, int error)
    {
        string source = Repository.PathOf("tests/Posh.EndToEnd.Tests/Confinement/deny.c");
        return [Gcc.Compile(sandbox, "deny", $"-DCALLS=SYS_{calls.Replace(" ", ",SYS_", StringComparison.Ordinal)}", source), $"{error}"];
    }

    private Result RunTour(params string[] through)
    {
        sandbox.Write("script", Tour);
        return Shell.Run(new Launch("script") { Sandbox = sandbox, Through = through });
    }

    private sealed class FilterTheoryAttribute : TheoryAttribute
    {
        private static readonly bool HasFilters = File.Exists("/proc/sys/kernel/seccomp/actions_avail");

        public FilterTheoryAttribute() => Skip = HasFilters ? null : "Needs a kernel with seccomp filters.";
    }
}
