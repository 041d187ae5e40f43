namespace Posh.EndToEnd.Tests.Robustness;

/// <summary>Sizes at which quadratic work would take hours. The benchmark measures the same scripts' actual growth.</summary>
public sealed class GrowthTests
{
    private static readonly string Folder = Repository.PathOf("tests/Posh.Benchmark/Growth");

    public static TheoryData<string> Scripts => [.. Directory.EnumerateFiles(Folder).Select(Path.GetFileName).OfType<string>()];

    [Theory]
    [MemberData(nameof(Scripts))]
    public void A_large_input_gets_the_right_result(string script) =>
        Shell.Run(new Launch(Path.Combine(Folder, script), "500000") { TimeLimit = TimeSpan.FromMinutes(5) })
            .Should().Be(new Result(0, "500000\n"));

    [Fact]
    public void Nested_substitutions_that_start_like_arithmetic_are_not_tried_again_and_again()
    {
        string nest = string.Concat(Enumerable.Repeat("$((echo ", 100)) + "x" + string.Concat(Enumerable.Repeat(") )", 100));
        Shell.Run("-c", $"echo {nest}").Should().Be(new Result(0, "x\n"));
    }

    [Fact]
    public void Names_that_eval_makes_and_drops_do_not_pile_up()
    {
        const string Script = """
            size() { while read -r name size _; do [ "$name" != VmRSS: ] || return 0; done </proc/$$/status; }
            churn() {
              while [ $((n += 1)) -le $1 ]; do
                eval "v_$n=$n; export e_$n=1; f_$n() { local l_$n=\$u_$n; }; f_$n; unset v_$n e_$n; unset -f f_$n"
              done
            }
            n=0; churn 100000; size; early=$size
            churn 1000000; size; echo $((size < early + 8000))
            """;
        Shell.Run(new Launch("-c", Script) { TimeLimit = TimeSpan.FromMinutes(5) }).Should().Be(new Result(0, "1\n"));
    }
}
