using System.Text.RegularExpressions;

namespace Posh.EndToEnd.Tests.Processes;

/// <summary>Notices when the runtime, or the shell, starts to do something that nobody has looked at.</summary>
public sealed class PinningTests
{
    [Fact]
    public void The_binary_imports_nothing_new_from_libc()
    {
        string list = Repository.PathOf("tests/Posh.EndToEnd.Tests/Processes/imports.txt");
        Result symbols = Shell.Run(new Launch("--dynamic", "--undefined-only", Shell.Path) { Program = "/usr/bin/nm" });

        // Compilers and versions of glibc differ in which variant of a function they choose.
        string[] imports = [.. Regex.Matches(symbols.Output, @"(?m) U _*(?:isoc\d+_)?(\w+?)(?:64)?(?:_chk)?(?:@.*)?$")
            .Select(match => match.Groups[1].Value).Distinct().Order(StringComparer.Ordinal)];
        if (Environment.GetEnvironmentVariable("UPDATE_IMPORTS") == "1")
        {
            File.WriteAllLines(list, imports);
        }

        imports.Should().Contain("execve");
        imports.Except(File.ReadLines(list)).Should().BeEmpty(
            "each must be safe after fork and work in a container; if so, run: UPDATE_IMPORTS=1 dotnet test --filter The_binary_imports");
    }

    /// <summary>The runtime at hand asks for none, so a small program stands in for one that does.</summary>
    [Fact]
    public void A_request_for_a_thread_ends_the_process_with_a_message()
    {
        using var sandbox = new Sandbox();
        string source = sandbox.Write("main.c", "int pthread_create(); int main(void) { return pthread_create(); }\n");
        string shim = Repository.PathOf("src/Posh.Unix/shim.c");
        string program = Gcc.Compile(sandbox, "threaded", "-ffunction-sections", "-Wl,--gc-sections,--wrap=pthread_create", source, shim);

        Shell.Run(new Launch { Program = program })
            .Should().Be(new Result(2, "", "csh-posix: internal error, please report it: the runtime asked for a thread\n"));
        Shell.Run(new Launch("--dynamic", Shell.Path) { Program = "/usr/bin/nm" }).Output.Should().NotMatchRegex("pthread_create|clone");
    }
}
