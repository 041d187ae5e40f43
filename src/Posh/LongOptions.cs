using System.CommandLine;
using System.CommandLine.Help;
using Posh.Runtime;
using Posh.Text;
using Posh.Unix;

namespace Posh;

/// <summary>The long options. sh's own options do not fit System.CommandLine, so it is reached only when one of these is given.</summary>
internal static class LongOptions
{
    private const string Usage = """
        A POSIX.1-2024 shell.

          csh-posix [options] [file [argument...]]
          csh-posix [options] -c command [name [argument...]]
          csh-posix [options] -s [argument...]

        The options are those of set (-abCefhmnpuvx, -o name; + turns one off),
        -i for an interactive shell, and -l or --login for a login shell.
        See csh-posix(1), or type help in the shell.
        """;

    public static int Run(ShellEnvironment shell, ByteString[] arguments)
    {
        var root = new Command(Product.Name, Usage) { new HelpOption("--help"), new VersionOption("--version") };
        using var output = new StringWriter();
        using var errors = new StringWriter();
        ParseResult parsed = root.Parse(Array.ConvertAll(arguments, argument => argument.ToString()), new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var error, ..])
        {
            throw shell.Diagnostics.Error($"{error.Message} (see --help)", ExitStatus.Misuse);
        }

        int status = parsed.Invoke(new InvocationConfiguration { Output = output, Error = errors, ProcessTerminationTimeout = null });
        shell.Diagnostics.Write(errors.ToString());
        return Descriptor.Write(Descriptor.StandardOutput, (ByteString)output.ToString())
            ? status
            : throw shell.Diagnostics.Error($"cannot write: {Errors.Last.Describe()}", ExitStatus.Misuse);
    }
}
