namespace Posh.Benchmark;

/// <summary>Times programs that other people wrote. dash starts each, with SH naming the shell through a link called sh.</summary>
internal static class ProgramBenchmark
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

    private const int Recipes = 200, UnitTests = 20;

    private static readonly (string Name, string Script)[] Tasks =
    [
        ("config.status", "cd built; CONFIG_SHELL=$SH $SH config.status 2>&1"),
        ("configure", """
            cd "$(mktemp -d ./run.XXXXXX)"; CONFIG_SHELL=$SH $SH ../configure >/dev/null 2>&1
            grep -qx "SHELL = $SH" Makefile; cat config.h
            """),
        ("libtool", """
            cd built
            for name in a b c; do
              $SH libtool --dry-run --tag=CC --mode=compile cc -c ../sample.c -o $name.lo
              $SH libtool --dry-run --tag=CC --mode=link cc sample.lo -o lib$name.la -rpath /usr/lib
            done
            """),
        ("make", "make -f recipes SHELL=$SH"),
        ("shunit2", "SHUNIT_COLOR=none $SH units"),
        ("utilities", """
            for machine in amd64-linux arm64-linux i686-w64-mingw32 riscv64-elf sparc-solaris2; do
              $SH config.sub $machine
              $SH "$(command -v which)" make
              $SH "$(command -v zgrep)" -n HEADERS configure.ac.gz
              $SH install-sh -m 644 sample.c installed/$machine/sample.c
            done
            """),
    ];

    public static void Run(int runs, string filter)
    {
        using var sandbox = new Sandbox();
        Prepare(sandbox);
        var table = new SpeedTable("Programs", Contender.All);
        foreach (Contender shell in Contender.All)
        {
            File.CreateSymbolicLink(Path.Combine(Directory.CreateDirectory(sandbox.PathOf(shell.Name)).FullName, "sh"), shell.Command[0]);
        }

        foreach ((string name, string script) in Tasks.Where(task => task.Name.Contains(filter, StringComparison.Ordinal)))
        {
            table.Add(name, runs, shell =>
                Programs.Run([.. Contender.Dash.Command, "-ec", script], sandbox.WorkingFolder, $"SH={sandbox.PathOf(shell.Name)}/sh"));
        }

        table.Conclude();
    }

    private static void Prepare(Sandbox sandbox)
    {
        Programs.Find("autoreconf", "autoconf");
        Programs.Find("automake");
        Programs.Find("libtoolize", "libtool");
        sandbox.Write("configure.ac", Project);
        sandbox.Write("Makefile.am", "lib_LTLIBRARIES = libsample.la\nlibsample_la_SOURCES = sample.c\n");
        sandbox.Write("sample.c", "int sample;\n");
        sandbox.Write("recipes", $"all:{Repeat(Recipes, number => $" step{number}")}\nstep%:\n\t@[ -d . ] && echo $@ done\n");
        sandbox.Write(
            "units",
            Repeat(UnitTests, number => $"testSum{number}() {{ assertEquals {number + 1} $(({number} + 1)); assertFalse '[ a = b ]'; }}\n")
            + $". {Programs.Find("shunit2")}\n");
        Programs.Run(
            [.. Contender.Dash.Command, "-ec", "autoreconf -i; gzip -k configure.ac; mkdir built; cd built; ../configure; make"],
            sandbox.WorkingFolder);
    }

    private static string Repeat(int count, Func<int, string> text) => string.Concat(Enumerable.Range(1, count).Select(text));
}
