using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Options;
using Posh.State.Reporting;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Programs;

/// <summary>Explains why a command could not be run. Each method returns the exit status for it.</summary>
internal static class LaunchFailure
{
    public static int ReportNotFound(ShellEnvironment shell, CommandTable commands, ByteString name)
    {
        if (!name.IsEmpty && shell.Search.Find(name, shell.Search.Path, path => FileSystem.TypeOf(path) == FileType.Regular) is { } file
            && !FileSystem.Allows(file, Access.Execute))
        {
            return Report(shell, file, Errno.AccessDenied);
        }

        string shown = name.IsEmpty ? "''" : name.ToString();
        shell.Diagnostics.Report(OffsetOfName(shell), Hints.With($"{shown}: not found", HintFor(shell, commands, name)));
        return ExitStatus.NotFound;
    }

    public static int Report(ShellEnvironment shell, ByteString path, Errno error)
    {
        FileType type = FileSystem.TypeOf(path);
        bool isMissing = error is Errno.NoEntry or Errno.NotDirectory or Errno.NameTooLong or Errno.LinkLoop;
        string problem = type switch
        {
            FileType.Unknown when error == Errno.NoEntry => Hints.With("not found", HintAboutCharacters(path.ToString())),
            FileType.Directory => Errno.IsDirectory.Describe(),
            FileType.Regular when isMissing || error == Errno.AccessDenied => DescribeUnrunnable(path, error),
            _ when error == Errno.NotExecutable => "is a binary file that this system cannot run",
            _ => error.Describe(),
        };
        shell.Diagnostics.Report(OffsetOfName(shell), $"{path}: {problem}");
        return isMissing ? ExitStatus.NotFound : ExitStatus.NotExecutable;
    }

    public static bool IsBinary(ByteString path) => new ScriptDecoder(ReadStart(path)).IsBinary;

    /// <summary>False if the file, or the interpreter on its #! line, is known not to be something that the system can run.</summary>
    public static bool SeemsRunnable(ByteString path) =>
        CommandSearch.IsExecutable(path) && (InterpreterOf(path) is not { } interpreter || CommandSearch.IsExecutable(interpreter));

    /// <summary>
    /// Whether the system would start the script, only for env or a shell to stumble on a carriage return in its #! line,
    /// and say so obscurely. The system's own programs are spared the look.
    /// </summary>
    public static bool HasStrayCarriageReturn(ByteString path)
    {
        bool belongsToSystem = path.Span.StartsWith("/usr/"u8) || path.Span.StartsWith("/bin/"u8) || path.Span.StartsWith("/sbin/"u8);
        if (belongsToSystem || !CommandSearch.IsExecutable(path))
        {
            return false;
        }

        ByteString start = ReadStart(path);
        int end = start.Span.StartsWith("#!"u8) ? start.IndexOf('\n') : -1;
        if (end <= 0 || start[end - 1] != '\r')
        {
            return false;
        }

        string[] words = start[2..end].ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return words is [var interpreter, [not '\r' and var first, ..], ..]
            && interpreter.EndsWith(first == '-' ? "sh" : "/env", StringComparison.Ordinal);
    }

    private static string DescribeUnrunnable(ByteString path, Errno error)
    {
        if (!FileSystem.Allows(path, Access.Execute))
        {
            return Hints.With(error.Describe(), "it is not marked executable; see chmod +x");
        }

        if (InterpreterOf(path) is not { } interpreter)
        {
            return error == Errno.NoEntry ? "the loader that this program needs is missing" : error.Describe();
        }

        return interpreter.Contains('\r', StringComparison.Ordinal) || HasStrayCarriageReturn(path)
            ? $"its #! line ends in a carriage return; {Extension.CarriageReturns.Portable}"
            : $"its interpreter {interpreter}: {error.Describe()}";
    }

    private static string? InterpreterOf(ByteString path) => ReadStart(path).Split('\n')[0] is var line && line.Span.StartsWith("#!"u8)
        ? line[2..].ToString().Trim(' ', '\t').Split(' ', '\t')[0]
        : null;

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

    private static string? HintFor(ShellEnvironment shell, CommandTable commands, ByteString name)
    {
        if ((ExtensionFinder.ForCommandName(name) ?? Hints.Suspect(shell)) is { } extension && !extension.IsOn(shell.Level))
        {
            return extension.Hint;
        }

        if (HintAboutCharacters(name.ToString()) is { } hint)
        {
            return hint;
        }

        if (!name.IsEmpty && shell.Search.IsProgram(name))
        {
            return $"it is in this folder; write ./{name}";
        }

        return shell.Is(ShellOptions.Interactive) && NearMiss.Find(shell, commands, name) is { } similar
            ? $"did you mean {similar}?"
            : null;
    }

    private static string? HintAboutCharacters(string name) => LookAlikes.Describe(name) is { } found ? $"the name contains {found}" : null;

    /// <summary>Assignments and redirections may come before the name.</summary>
    private static int? OffsetOfName(ShellEnvironment shell) =>
        shell.Current is SimpleCommand { Words: [var name, ..] } ? name.Offset : null;
}
