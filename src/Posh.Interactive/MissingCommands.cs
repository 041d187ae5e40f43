using Posh.Runtime;
using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>What becomes of a command that is not found: <c>autocd</c>, a job ID, or the user's <c>command_not_found_handle</c>.</summary>
internal sealed class MissingCommands(Interpreter interpreter)
{
    private const string Handler = "command_not_found_handle";

    private readonly ShellEnvironment _shell = interpreter.Shell;
    private bool _isHandling;

    /// <summary>The names that were not found at the prompt.</summary>
    public HashSet<ByteString> Names { get; } = [];

    public static bool LeadsToFolder(ShellEnvironment shell, ByteString name) =>
        shell.Is(ShellOptions.AutoCd) && shell.IsInteractive && !shell.IsStrict && FileSystem.TypeOf(name) == FileType.Directory;

    /// <summary>A job ID by itself, such as <c>%1</c>, is short for <c>fg</c>.</summary>
    public static bool LeadsToJob(ShellEnvironment shell, ByteString name) =>
        name.StartsWith('%') && shell.IsInteractive && !shell.IsStrict && shell.Jobs.Visible.Find(name, out _) is not null;

    /// <summary>Null leaves the command to be reported.</summary>
    public Flow? Handle(ReadOnlySpan<ByteString> fields)
    {
        if (fields is [var folder] && LeadsToFolder(_shell, folder))
        {
            return interpreter.Runner.Run(["cd", "--", folder]);
        }

        if (fields is [var job] && LeadsToJob(_shell, job))
        {
            return interpreter.Runner.Run(["fg", job]);
        }

        if (_shell.IsInteractive)
        {
            Names.Add(fields[0].Compact());
        }

        if (_isHandling || fields[0].Contains('/') || _shell.IsStrict || !_shell.Is(ShellOptions.Interactive | ShellOptions.Bashisms)
            || _shell.Functions.Find(Handler) is null)
        {
            return null;
        }

        _isHandling = true;
        try
        {
            return interpreter.Scripts.Evaluate($"( {Handler} " + Quoted.Words(fields) + " )");
        }
        finally
        {
            _isHandling = false;
        }
    }
}
