using System.CommandLine;
using System.CommandLine.Help;
using Posh.State;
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
          csh-posix --check [--format text|json] file...

        The options are those of set (-abCefhmnpuvx, -o name; + turns one off),
        -i for an interactive shell, -l or --login for a login shell,
        --profile file to see where the time goes (- for a table, or *.svg),
        and --coverage file to see which lines run.
        See csh-posix(1), or type help in the shell.
        """;

    public static int Run(ShellEnvironment shell, ByteString[] arguments)
    {
        var check = new Option<bool>("--check")
        {
            Description = "Report syntax errors and what is not portable; run nothing",
            Arity = ArgumentArity.Zero,
        };
        Option<string> format = new Option<string>("--format") { Description = "How --check writes its findings" }
            .AcceptOnlyFromAmong("text", "json");
        var files = new Argument<string[]>("file") { Description = "A script for --check, or - for standard input" };
        var root = new Command(Product.Name, Usage) { check, format, files, new HelpOption("--help"), new VersionOption("--version") };
        root.SetAction(given =>
        {
            // System.CommandLine takes an option that it does not know for a file.
            ByteString unknown = arguments.TakeWhile(word => !word.Is("--"u8))
                .Where(word => word is { Length: > 1 } && word.StartsWith('-'))
                .FirstOrDefault(word => (given.GetValue(files) ?? []).Contains(word.ToString()));
            return !unknown.IsEmpty ? throw Misuse(shell, $"{unknown}: no such option")
                : !given.GetValue(check) ? throw Misuse(shell, "--format: needs --check")
                : given.GetValue(files) is not { Length: > 0 } paths ? throw Misuse(shell, "--check: needs a file")
                : CheckCommand.Run(shell, Array.ConvertAll(paths, path => (ByteString)path), asJson: given.GetValue(format) == "json");
        });

        using var output = new StringWriter();
        using var errors = new StringWriter();
        string[] words = Array.ConvertAll(arguments, argument => argument.ToString());
        ParseResult parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var error, ..])
        {
            throw Misuse(shell, error.Message.ReplaceLineEndings("").Replace('\t', ' '));
        }

        int status = parsed.Invoke(new InvocationConfiguration
        {
            Output = output,
            Error = errors,
            ProcessTerminationTimeout = null,
            EnableDefaultExceptionHandler = false,
        });
        shell.Diagnostics.Write(errors.ToString());
        return Descriptor.Write(Descriptor.StandardOutput, (ByteString)output.ToString())
            ? status
            : throw shell.Diagnostics.Error($"cannot write: {Errors.Last.Describe()}", ExitStatus.Misuse);
    }

    private static ShellException Misuse(ShellEnvironment shell, string problem) =>
        shell.Diagnostics.Error($"{problem} (see --help)", ExitStatus.Misuse);
}
