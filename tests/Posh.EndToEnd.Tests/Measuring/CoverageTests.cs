namespace Posh.EndToEnd.Tests.Measuring;

public sealed class CoverageTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Lines_functions_and_branches_have_exact_counts(bool forceFork)
    {
        string script = sandbox.Write("script", """
            # A comment.
            never() {
              [ -n "$1" ] && echo never
            }
            kind() {
              case $1 in
                1) echo one ;;
                2) ;;
                9)
                  echo nine
              esac
            }
            for n in 1 2 3; do
              if [ $n = 1 ]; then
                x=$(kind $n)
              elif (kind $n; [ $n = 2 ])
              then :
              else
                true && false ||
                  cat <<END
            text $(echo substituted)
            END
              fi
            done | cat
            """);

        Shell.Run(new Launch("--coverage", "report", "script") { Sandbox = sandbox, ForceFork = forceFork })
            .Should().Be(new Result(0, "text substituted\n"));
        sandbox.Read("report").Should().Be($"TN:\nSF:{script}\n" + """
            FN:2,never FN:5,kind FNDA:0,never FNDA:3,kind FNF:2 FNH:1
            BRDA:3,0,0,- BRDA:3,0,1,- BRDA:6,0,0,1 BRDA:6,0,1,1 BRDA:6,0,2,0 BRDA:6,0,3,1 BRDA:14,0,0,1 BRDA:14,0,1,2
            BRDA:16,0,0,1 BRDA:16,0,1,1 BRDA:19,0,0,1 BRDA:19,0,1,0 BRDA:20,0,0,1 BRDA:20,0,1,0 BRF:14 BRH:9
            DA:3,0 DA:6,3 DA:7,1 DA:10,0 DA:13,1 DA:14,3 DA:15,1 DA:16,2 DA:17,1 DA:19,1 DA:20,1 DA:24,1 LF:12 LH:10
            end_of_record

            """.Replace(' ', '\n'));
    }

    [Theory]
    [InlineData("eval 'a=1\nb=2; f() { :; }'\nf; f", "1,1 3,1")]
    [InlineData("trap ':\n:' EXIT", "1,1")]
    [InlineData("f() { :; }\ng() { :; }\ng; g", "1,0 2,2 3,1")]
    [InlineData("i=0\nwhile [ $((i += 1)) -le 3 ]\ndo\n  : \\\n  continued\ndone </dev/null", "1,1 2,4 4,3")]
    [InlineData("x=$(\n  :\n  false && :\n)\ny=`\n:`", "1,1 2,1 3,1 5,1 6,1")]
    [InlineData("f() {\nif [ $1 ]; then\n: only a child parses this\nfi\n}\nf\nf 1 & wait\n: &\nf", "2,3 3,1 6,1 7,1 8,1 9,1")]
    [InlineData("alias twice=':; :'\ntwice\ntwice", "1,1 2,1 3,1")]
    [InlineData("alias begin='{'\nbegin :\n}\nexit\n:", "1,1 2,1 4,1 5,0")]
    [InlineData("exit\nan archive\n)\n\u0001", "1,1")]
    [InlineData("exit\n:", "1,1 2,0")]
    [InlineData(":\r\nif false; then\r\n:\r\nfi\r\n", "1,1 2,1 3,0")]
    [InlineData("for ((i = 0; i < 2; i++)); do\n((i))\n[[ $i ]]\ndone\ncat <(\n:\n)", "1,1 2,2 3,2 5,1 6,1")]
    [InlineData("for n in $(seq 5000); do\n:\ndone | for n in $(seq 5000); do\n:\ndone", "1,1 2,5000 3,1 4,5000")]
    public void What_counts_as_a_line(string script, string expected)
    {
        Cover(script);
        Fields("script", "DA").Should().Be(expected);
    }

    [Fact]
    public void A_file_that_ran_at_two_levels_is_read_at_the_wider()
    {
        Cover("""
            printf '[ "$early" ] && return\na=(1 2)\n' >library; touch -t 200001010000 library
            (set -o posix; early=1; . ./library)
            . ./library
            set -o posix; early=1; . ./library
            """);
        Fields("library", "DA").Should().Be("1,3 2,1");
    }

    [Theory]
    [InlineData("if exit; then :; fi", "1,0,0,- 1,0,1,-")]
    [InlineData("case b in a) ;; *) ;; esac", "1,0,0,0 1,0,1,1")]
    [InlineData("case a in a) ;& b) ;; esac", "1,0,0,1 1,0,1,0 1,0,2,0")]
    [InlineData("case a in a) ;;& a) ;;& b) ;; esac", "1,0,0,1 1,0,1,1 1,0,2,0 1,0,3,0")]
    [InlineData("false && : || :", "1,0,0,0 1,0,1,1 1,1,0,1 1,1,1,0")]
    [InlineData("x=$(: || :)", "1,0,0,0 1,0,1,1")]
    public void What_counts_as_a_branch(string script, string expected)
    {
        Cover(script);
        Fields("script", "BRDA").Should().Be(expected);
    }

    [Fact]
    public void Functions_of_one_name_are_told_apart()
    {
        Cover("f() { :; }\nf\nf() { :; }\nf; f");
        Fields("script", "FNDA").Should().Be("1,f 2,f/2");
    }

    [Fact]
    public void A_script_longer_than_one_read_keeps_its_line_numbers()
    {
        Cover($":\ncd /\n{string.Concat(Enumerable.Repeat($"#{new string('-', 99)}\n", 30_000))}false && :\nexit\n:");
        Fields("script", "DA").Should().Be("1,1 2,1 30003,1 30004,1 30005,0");
    }

    [Fact]
    public void A_dot_file_has_one_record_under_its_full_path()
    {
        sandbox.Write("a/lib", "f() {\n:\n}\n: a");
        sandbox.Write("b/lib", ": b");
        Cover("ln -s a/lib link; . ./link; cd a; . ./lib; (cd ../b; . ./lib); cd /; f");
        Fields("a/lib", "DA").Should().Be("2,1 4,2");
        Fields("b/lib", "DA").Should().Be("1,1");
    }

    [Fact]
    public void Shells_that_run_at_once_lose_no_counts()
    {
        sandbox.Write("test", "cd /\nfor n in 1 2 3; do\n:\ndone\nexec true", executable: true);
        Cover("""
            for n in $(seq 20); do "$SH" test & ./test & done
            seq 10 | xargs -P 10 -n 1 "$SH" test
            wait
            exec "$SH" test
            """);
        Fields("test", "DA").Should().Be("1,51 2,51 3,153 5,51");
        Fields("script", "DA").Should().Be("1,20 2,1 3,1 4,1");
    }

    [Fact]
    public void Jobs_that_run_at_once_lose_no_counts()
    {
        Cover("for n in 1 2 3 4 5 6; do\n{ i=0; while [ $((i += 1)) -lt 200000 ]; do\n:\ndone; } &\ndone; wait");
        Fields("script", "DA").Should().Be("1,1 2,1200000 3,1199994 5,1");
    }

    [Fact]
    public void A_job_that_outlives_the_shell_adds_its_counts_once()
    {
        sandbox.Write("script", "{ read -r _ <go\n: late; } &\n: early");
        Run("-c", "mkfifo go; { \"$SH\" --coverage report script; cp report first; echo >go; } | cat").Status.Should().Be(0);
        sandbox.Read("first").Should().Contain("DA:2,0\nDA:3,1\n");
        Fields("script", "DA").Should().Be("1,1 2,1 3,1");
    }

    [Fact]
    public void A_script_that_is_gone_or_changed_is_left_out()
    {
        Cover("""
            echo : >gone; "$SH" gone; . ./gone; rm gone
            echo : >changed; . ./changed; . ./changed; printf ':\n:\n' >changed; . ./changed
            """);
        sandbox.Read("report").Should().NotContain("gone");
        Fields("changed", "DA").Should().Be("1,1 2,1");
    }

    [Fact]
    public void A_new_run_starts_from_nothing()
    {
        Cover(":");
        Cover(":");
        Fields("script", "DA").Should().Be("1,1");
    }

    [Fact]
    public void The_tracefile_is_no_variable() =>
        Cover("set | grep -c CSH_POSIX_COV; \"$SH\" -c 'export -p' | grep -c CSH_POSIX_COV").Output.Should().Be("0\n0\n");

    [Fact]
    public void An_inherited_name_never_destroys_another_file()
    {
        string other = sandbox.Write("other", "precious\n");
        Shell.Run(new Launch(sandbox.Write("script", "echo ran")) { Environment = { ["CSH_POSIX_COVERAGE"] = other } })
            .Should().Match<Result>(result => result.Status == 0 && result.Output == "ran\n" && result.Error.Contains("something other"));
        sandbox.Read("other").Should().Be("precious\n");
    }

    [FactWith("/usr/bin/genhtml", "/usr/bin/shunit2")]
    public void Genhtml_accepts_the_report_of_a_shunit2_suite()
    {
        sandbox.Write("lib", "sign() {\n  if [ $1 -lt 0 ]; then\n    echo minus\n  else\n    echo plus\n  fi\n}");
        Cover(". ./lib\ntest_plus() { assertEquals plus \"$(sign 1)\"; }\n. /usr/bin/shunit2").Output.Should().Contain("OK");
        Fields("lib", "DA").Should().Be("2,1 3,0 5,1");

        Result html = Run("-c", "genhtml --branch-coverage -o html report");
        (html.Status, html.Error).Should().Be((0, ""));
        Directory.GetFiles(sandbox.PathOf("html"), "lib.gcov.html", SearchOption.AllDirectories).Should().ContainSingle();
    }

    private Result Run(params string[] arguments) => Shell.Run(new Launch(arguments) { Sandbox = sandbox });

    private Result Cover(string script)
    {
        sandbox.Write("script", script);
        Result result = Run("--coverage", "report", "script");
        result.Error.Should().BeEmpty();
        return result;
    }

    private string Fields(string script, string tag) => string.Join(' ', sandbox.Read("report").Split("end_of_record\n")
        .Single(record => record.Contains($"SF:{sandbox.PathOf(script)}\n", StringComparison.Ordinal)).Split('\n')
        .Where(line => line.StartsWith(tag + ':', StringComparison.Ordinal)).Select(line => line[(tag.Length + 1)..]));
}
