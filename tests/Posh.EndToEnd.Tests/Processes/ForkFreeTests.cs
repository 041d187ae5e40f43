namespace Posh.EndToEnd.Tests.Processes;

/// <summary>Subshells that run in their parent's process: that they do, and that nothing shows it.</summary>
public sealed class ForkFreeTests
{
    /// <summary>Something to do in a subshell, and a probe whose answer it must not change.</summary>
    public static TheoryData<string, string> Leaks => new()
    {
        {
            "v=new n=$((n + 1)); unset w; export x; readonly r; a[1]=y; long=${long}x; IFS=:",
            "set | grep -v LINENO; export -p; readonly -p; printenv x; r=1"
        },
        { "f() { echo new; }; unset -f g; h() { :; }; true() { false; }", "f; g; command -v h; true; echo $?" },
        { "alias al=new b=c; unalias al", "alias" },
        { "PATH=/none; hash -r", "hash; command -v cat" },
        { "command -v tr; od </dev/null", "hash" },
        { "set -euf -o pipefail -o posix -- p q", "set +o; echo $- \"$@\"" },
        { "trap 'echo new' USR1 EXIT; trap - USR2", "trap" },
        { "exec 7>/dev/null 8<&-", "echo /proc/$$/fd/?" },
        { "echo a | read -r line", "echo /proc/$$/fd/??" },
        { "cd /; cd /usr", "pwd -P; echo $PWD $OLDPWD" },
        { "umask 077", "umask; sh -c umask" },
        { "ulimit -n 50", "ulimit -n" },
        { "getopts ab o -ab; getopts ab o -ab", "echo $OPTIND $o" },
        { "LC_ALL=C", "u=é; echo ${#u}" },
        { ": & wait", "jobs; echo $!" },
        { "set -m", "echo $-" },
    };

    [Theory]
    [MemberData(nameof(Leaks))]
    public void Nothing_leaves_a_subshell(string change, string probe)
    {
        const string SetUp = """
            v=old w=old x=old n=1 a[1]=x long=$(printf %0200d 0); long=${long}y; f() { echo old; }; g() { echo old; }
            alias al=old; hash cat diff; trap 'echo old' USR2; exec 8</dev/null; getopts ab o -ab; r=1 u=é z=
            """;
        string[] subshells =
            [$"({change})", $"z=$({change})", $"{{ {change}; }} | :", $": | {{ {change}; }}", $"( ({change}); {change}; /bin/true; : )"];
        string script = $"{SetUp}\nprobe() {{ z=; {probe}; }}\n:; probe >before; probe >before\n"
            + string.Concat(subshells.Select(subshell => $"{{ {subshell}; }} >/dev/null\nprobe >after; diff before after\n"));
        Shell.Run("-c", script).Should().Be(new Result(0, ""));
    }

    [Fact]
    public void Built_ins_and_functions_need_no_process()
    {
        const string Script = """
            ulimit -u 0
            f() { local x=$1; printf '<%s>' "$x"; }
            echo "$(f "$(echo a 2>&1)")" `(cd / && pwd)`; (exit 3); echo $?
            echo b c | { read -r x y; echo $y; }; echo d >file; echo $(read -r x <file; eval 'echo $x')
            """;
        Shell.Run(new Launch("-c", Script) { Unprivileged = true }).Should().Be(new Result(0, "<a> /\n3\nc\nd\n"));
    }

    [Theory]
    [InlineData("printf -v x %20000000s", 0)]
    [InlineData("trap : TERM", 0)]
    [InlineData("printf -v x %20000000s; trap : TERM", 2)]
    public void A_subshell_forks_where_a_long_step_could_miss_a_signal(string setUp, int status) =>
        Shell.Run(new Launch("-c", $"{setUp}; ulimit -u 0; (: ${{#x}}); :") { Unprivileged = true }).Status.Should().Be(status);

    [Theory]
    [InlineData("ulimit -t 1000", 0)]
    [InlineData("ulimit -t 10; until times >used; read -r user _ <used; [[ $user == 0m0.[2-9]* ]]; do :; done", 2)]
    public void A_subshell_forks_where_it_could_meet_a_limit(string setUp, int status) =>
        Shell.Run(new Launch("-c", $"{setUp}; ulimit -u 0; (:); :") { Unprivileged = true }).Status.Should().Be(status);

    [Theory]
    [InlineData(":", "basename /a/b", 0)]
    [InlineData("trap : TERM", "basename /a/b", 2)]
    [InlineData(": &", "basename /a/b", 2)]
    [InlineData(": &", "(echo b)", 2)]
    [InlineData(": &", "(echo b) >file", 0)]
    public void A_write_that_could_block_takes_a_process_if_there_are_traps_or_jobs(string setUp, string write, int status) =>
        Shell.Run(new Launch("-c", $"{setUp}\nulimit -u 0; {write}; :") { Unprivileged = true }).Status.Should().Be(status);

    [Fact]
    public void A_last_program_is_started_directly() =>
        Shell.Run("-c", "p='echo $PPID'; echo $(($(sh -c \"$p\") == $$)) $(($(: | sh -c \"$p\") == $$)) $(($(sh -c \"$p\"; :) == $$))")
            .Output.Should().Be("1 0 0\n");

    [Fact]
    public void Output_keeps_its_order_across_the_fork() =>
        Shell.Run("-c", "x=$(echo 1; { echo 2 >&3; /bin/echo 3 >&3; } 3>&1 >/dev/null; echo 4 >/dev/stdout; echo \"$(echo 5; /bin/echo 6)\"); echo $x")
            .Output.Should().Be("1 2 3 4 5 6\n");

    [Fact]
    public void Captured_output_is_not_a_terminal()
    {
        using var terminal = new PseudoTerminal(
            new Launch("-c", "t() { [ -t $1 ]; echo $?; }; echo \"<$(t 1)$(t 2)$(t 2 2>&1)$(t 1 | cat)>\"; t 1"));
        terminal.WaitFor("<1011>\r\n0");
    }

    [Fact]
    public void An_interrupt_ends_a_busy_subshell_though_the_shell_traps_it()
    {
        using var terminal = new PseudoTerminal(new Launch(
            "-c", "trap 'echo trapped' INT; x=$(while :; do [ $((n += 1)) -ne 5000 ] || echo ready >&2; done); echo \"<$?>\"; read -r x"));
        terminal.WaitFor("ready");
        terminal.Send("\x03");
        terminal.WaitFor("<130>");
    }

    [Theory]
    [InlineData("case $text in !(*)1) esac", 9, 0)]
    [InlineData("case $text in !(*)1) esac", 99, 2)]
    [InlineData(": ${text/+(0|1)2}", 99, 0)]
    [InlineData(": ${text/+(0|1)2}", 999, 2)]
    [InlineData("[[ $text == *????????????[1-9]* ]]", 9999, 0)]
    [InlineData("[[ $text == *????????????[1-9]* ]]", 99999, 2)]
    [InlineData("[[ $text =~ ^(0+)1 ]]", 99, 0)]
    [InlineData("[[ $text =~ ^(0+)1 ]]", 999, 2)]
    [InlineData("[[ $text =~ 0{1,99} ]]", 9, 2)]
    [InlineData(@"r='(0)\1'; [[ $text =~ $r ]]", 9, 2)]
    [InlineData("[[ $text =~ (0?|1*)+ ]]", 9, 2)]
    [InlineData(": ${text/\"$text\"}", 9999, 2)]
    [InlineData("set -- a$text", 99999, 0)]
    [InlineData("set -- a$text", 999999, 2)]
    [InlineData("text=$text$text", 999999, 2)]
    [InlineData(": *.c", 9, 0)]
    [InlineData(": *!(*a)x", 9, 0)]
    [InlineData(": *!(*a)x", 99, 2)]
    public void A_subshell_forks_before_a_step_that_may_be_slow(string step, int length, int status)
    {
        string script = $"LC_ALL=C; shopt -s extglob; printf -v text %0{length}d 0; : >${{text:0:99}}; ulimit -u 0\n({step}); :";
        Shell.Run(new Launch("-c", script) { Unprivileged = true }).Status.Should().Be(status);
    }

    [Theory]
    [InlineData("-", 0)]
    [InlineData(":", 2)]
    public void A_busy_subshell_forks_early_if_signals_are_caught(string action, int status)
    {
        const string Loop = "(for n in $turns; do case $x in *[12]*) esac; : | :; done)";
        string script = $"trap {action} TERM; printf -v x %0120000d 0; turns=$(seq 300); ulimit -u 0; {Loop}; :";
        Shell.Run(new Launch("-c", script) { Unprivileged = true }).Status.Should().Be(status);
    }

    [Fact]
    public void A_signal_to_the_group_ends_a_subshell_that_waits_for_a_filter()
    {
        using var terminal = new PseudoTerminal(new Launch(
            "-c", "trap : TERM; echo a >in; (sed -e 'w out' -e :x -e 'b x' in >/dev/null; sleep 1000); echo \"<$?>\"; read -r x"));
        terminal.WaitUntil("sed to start", () => File.Exists(terminal.Sandbox.PathOf("out")));
        Libc.Kill(-terminal.ProcessId, Signals.Terminate);
        terminal.WaitFor("<143>");
    }
}
