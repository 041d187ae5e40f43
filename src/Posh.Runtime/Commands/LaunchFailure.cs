using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Commands;

/// <summary>Explains why a command could not be run. Each method returns the exit status for it.</summary>
internal static class LaunchFailure
{
    public static int ReportNotFound(ShellEnvironment shell, ByteString name)
    {
        if (!name.IsEmpty && CommandSearch.Find(name, shell.Search.Path, path => FileSystem.TypeOf(path) == FileType.Regular) is { } file
            && !FileSystem.Allows(file, Access.Execute))
        {
            return Report(shell, file, Errno.AccessDenied);
        }

        shell.Diagnostics.Report(WithHint($"{(name.IsEmpty ? "''" : name.ToString())}: not found", HintFor(shell, name)));
        return ExitStatus.NotFound;
    }

    public static int Report(ShellEnvironment shell, ByteString path, Errno error)
    {
        FileType type = FileSystem.TypeOf(path);
        bool isMissing = error is Errno.NoEntry or Errno.NotDirectory or Errno.NameTooLong or Errno.LinkLoop;
        string problem = type switch
        {
            FileType.Unknown when error == Errno.NoEntry => WithHint("not found", HintAboutCharacters(path.ToString())),
            FileType.Directory => Errno.IsDirectory.Describe(),
            FileType.Regular when isMissing || error == Errno.AccessDenied => DescribeUnrunnable(path, error),
            _ when error == Errno.NotExecutable => "is a binary file that this system cannot run",
            _ => error.Describe(),
        };
        shell.Diagnostics.Report($"{path}: {problem}");
        return isMissing ? ExitStatus.NotFound : ExitStatus.NotExecutable;
    }

    public static bool IsBinary(ByteString path) => new ScriptDecoder(ReadStart(path)).IsBinary;

    private static string DescribeUnrunnable(ByteString path, Errno error)
    {
        if (!FileSystem.Allows(path, Access.Execute))
        {
            return WithHint(error.Describe(), "it is not marked executable; see chmod +x");
        }

        ByteString line = ReadStart(path).Split('\n')[0];
        if (!line.Span.StartsWith("#!"u8))
        {
            return error == Errno.NoEntry ? "the loader that this program needs is missing" : error.Describe();
        }

        string interpreter = line[2..].ToString().Trim(' ', '\t').Split(' ', '\t')[0];
        return interpreter.EndsWith('\r')
            ? $"its #! line ends in a carriage return; {Extension.CarriageReturns.Portable}"
            : $"its interpreter {interpreter}: {error.Describe()}";
    }

    /// <summary>As much of a file as the kernel looks at.</summary>
    private static ByteString ReadStart(ByteString path)
    {
        int file = FileSystem.Open(path, OpenFlags.ReadOnly | OpenFlags.CloseOnExec | OpenFlags.NonBlocking);
        if (file < 0)
        {
            return default;
        }

        Span<byte> start = stackalloc byte[256];
        int count = Descriptor.Read(file, start);
        Descriptor.Close(file);
        return new ByteString(start[..Math.Max(count, 0)]);
    }

    private static string? HintFor(ShellEnvironment shell, ByteString name) =>
        Extension.ForCommandName(name) is { } extension && (shell.IsStrict || !extension.IsSupported) ? extension.Hint
        : HintAboutCharacters(name.ToString())
            ?? (!name.IsEmpty && CommandSearch.IsExecutable(name) ? $"it is in this folder; write ./{name}"
                : shell.Is(ShellOptions.Interactive) && NearMiss.Find(shell, name) is { } similar ? $"did you mean {similar}?"
                : null);

    private static string? HintAboutCharacters(string name) => LookAlikes.Describe(name) is { } found ? $"the name contains {found}" : null;

    private static string WithHint(string message, string? hint) => hint is null ? message : $"{message} ({hint})";
}
