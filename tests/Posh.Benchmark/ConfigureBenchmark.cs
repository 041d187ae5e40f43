namespace Posh.Benchmark;

/// <summary>Times the configure script that Autoconf, Automake and libtool make for a small library.</summary>
internal static class ConfigureBenchmark
{
    private const string Project = """
        AC_INIT([sample], [1.0])
        AM_INIT_AUTOMAKE([foreign])
        AC_PROG_CC
        LT_INIT
        AC_CONFIG_HEADERS([config.h])
        AC_CHECK_HEADERS([sys/wait.h termios.h no/such/header.h])
        AC_CHECK_FUNCS([strdup vfork no_such_function])
        AC_CHECK_SIZEOF([long])
        AC_CONFIG_FILES([Makefile])
        AC_OUTPUT

        """;

    public static void Run(int runs)
    {
        Programs.Find("automake");
        Programs.Find("libtoolize", "libtool");
        using var source = new Sandbox();
        source.Write("configure.ac", Project);
        source.Write("Makefile.am", "lib_LTLIBRARIES = libsample.la\nlibsample_la_SOURCES = sample.c\n");
        source.Write("sample.c", "int sample;\n");
        Programs.Run([Programs.Find("autoreconf", "autoconf"), "-i"], source.WorkingFolder);

        double[] times = Race.Run("configure", [Contender.Dash, Contender.Ours], runs, shell => Configure(shell, source));
        Console.WriteLine($"configure: dash {times[0]:F0} ms, ours {times[1]:F0} ms, speed {times[0] / times[1]:F2} x dash");
    }

    private static (double Milliseconds, string Output) Configure(Contender shell, Sandbox source)
    {
        using var build = new Sandbox();
        string path = shell.Command[0];
        double time = Programs.Run([path, source.PathOf("configure")], build.WorkingFolder, $"CONFIG_SHELL={path}").Milliseconds;
        return build.Read("Makefile").Contains($"\nSHELL = {path}\n", StringComparison.Ordinal)
            ? (time, build.Read("config.h"))
            : throw new BenchmarkException($"configure left {shell.Name} for another shell.");
    }
}
