namespace Posh.Benchmark;

/// <summary>The files that the workloads read.</summary>
internal static class WorkloadInputs
{
    public static void WriteTo(Sandbox sandbox)
    {
        sandbox.Write("lines.txt", Repeat(5000, n => $"{n},name-{n},{n % 977},some trailing text, with commas\n"));
        sandbox.Write("library.sh", Repeat(2000, Function));
        for (int n = 0; n < 2500; n++)
        {
            sandbox.Write($"tree/f{n}.txt", "");
            sandbox.Write($"tree/f{n}.log", "");
        }
    }

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private static string Function(int number) => $$"""
        helper_{{number}}() {
          # Prints the value of each long option.
          for option in "$@"; do
            case $option in
              --*=*) printf '%s\n' "${option#*=}" ;;
              -q) : >"${TMPDIR:-/tmp}/quiet.$$" 2>&1 ;;
              *) if [ -n "$option" ] && [ "$(echo "$option" | wc -c)" -gt $((3 + 4)) ]; then return 1; fi ;;
            esac
          done
        }

        """;
}
