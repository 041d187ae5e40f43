namespace Posh.EndToEnd.Tests.Processes;

/// <summary>The conditions that make fork safe under .NET, and that keep the runtime out of a script's sight.</summary>
public sealed class RuntimeTests
{
    /// <summary>Makes garbage in both the small and the large object heap, and keeps some of it.</summary>
    private const string Churn = """
        small=$(printf %01000d 0) large=$(printf %0200000d 0)
        churn() {
          i=0
          while [ $((i += 1)) -le $1 ]; do
            eval "kept_$((i % 20))=x\$small\$i"
            [ $((i % 100)) -ne 0 ] || big=$i$large
          done
        }

        """;

    [Fact]
    public void The_shell_has_one_thread_even_after_collections() =>
        Shell.Run("-c", Churn + "churn 50000; : | :; grep Threads /proc/$$/status; :").Output.Should().Be("Threads:\t1\n");

    [Fact]
    public void A_script_has_descriptors_3_to_9_to_itself()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("inner", "v=$(cd / && echo ~root) && { ls /proc/$$/fd >list; } </dev/null 2>&1 3>&-\n");
        string script = sandbox.Write("script", Churn + "churn 5000; . ./inner; grep -x . list");
        Shell.Run(new Launch(script) { Sandbox = sandbox }).Output.Should().Be("0\n1\n2\n");
    }

    [Fact]
    public void An_interactive_shell_also_has_one_thread_and_no_low_descriptor()
    {
        using var terminal = new PseudoTerminal(new Launch());
        terminal.SendLine("ls /proc/$$/task >tasks; ls /proc/$$/fd >own; ls /proc/self/fd >inherited; exit");
        terminal.WaitForExit();
        terminal.Sandbox.Read("tasks").Should().Be($"{terminal.ProcessId}\n");
        terminal.Sandbox.Read("own").Split('\n').Where(name => name.Length == 1).Should().Equal("0", "1", "2");
        terminal.Sandbox.Read("inherited").Should().Be("0\n1\n2\n3\n", "ls reads the folder through descriptor 3");
    }

    /// <summary>Parent and children each allocate many times their peak memory, which only collections make possible.</summary>
    [Fact]
    public void Forks_and_garbage_collections_mix()
    {
        const int Rounds = 150;
        string script = Churn + $$"""
            check() { [ "$kept_0" = "x$small$1" ]; }
            peak() { while read -r name size _; do [ "$name" != VmHWM: ] || echo "$size"; done </proc/self/status; }
            n=0
            while [ $((n += 1)) -le {{Rounds}} ]; do
              churn $((n * 20))
              (check $((n * 20)) && churn 200 && (churn 200; check 200)) || echo subshell $n
              [ "$(churn 100; check 100 && echo $n)" = $n ] || echo substitution $n
              { churn 100; echo $n; } | { churn 100; read -r m; [ $m = $n ]; } || echo pipeline $n
              { churn $((n % 50 ? 100 : 100000)); peak >child; } & wait $! || echo background $n
            done
            peak >parent
            echo $((n - 1)) rounds, small: $(($(cat parent) < 100000)) $(($(cat child) < 100000))
            """;
        Shell.Run(new Launch("-c", script) { ForceFork = true, TimeLimit = TimeSpan.FromMinutes(5) })
            .Should().Be(new Result(0, $"{Rounds} rounds, small: 1 1\n"));
    }

    [Fact]
    public void The_switch_makes_a_process_for_every_subshell()
    {
        const string Script = "own() { read -r id _ </proc/self/stat; echo $((id != $$)); }; (own); echo $(own); own";
        Shell.Run(new Launch("-c", Script) { ForceFork = true }).Output.Should().Be("1\n1\n0\n");
    }

    [Fact]
    public void Ended_jobs_do_not_pile_up_as_zombies()
    {
        const string Script = """
            n=0; while [ $((n += 1)) -le 200 ]; do : & done
            until [ $(wc -w </proc/$$/task/$$/children) -le 1 ]; do :; done
            wait $!; echo $?
            """;
        Shell.Run("-c", Script).Should().Be(new Result(0, "0\n"));
    }

    [RootFact]
    public void As_process_one_the_shell_reaps_orphans()
    {
        const string Script = """
            for n in 1 2 3 4 5; do sh -c 'true &'; done
            until [ $(ls /proc | grep -c '^[0-9]') -le 4 ]; do :; done
            trap 'echo $$ ends; exit 3' TERM; kill $$
            """;
        Shell.Run(new Launch("-c", Script) { Through = ["unshare", "--pid", "--fork", "--mount-proc"] })
            .Should().Be(new Result(3, "1 ends\n"));
    }
}
