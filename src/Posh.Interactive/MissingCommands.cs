using Posh.Runtime;
using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>What becomes of a command that is not found: <c>autocd</c>, or the user's <c>command_not_found_handle</c>.</summary>
internal sealed class MissingCommands(Interpreter interpreter)
{
    private const string Handler = "command_not_found_handle";

    private readonly ShellEnvironment _shell = interpreter.Shell;
    private bool _isHandling;

    /// <summary>The names that were not found at the prompt.</summary>
    public HashSet<ByteString> Names { get; } = [];

    public static bool LeadsToFolder(ShellEnvironment shell, ByteString name) =>
        shell.Is(ShellOptions.AutoCd) && shell.IsInteractive && !shell.IsStrict && FileSystem.TypeOf(name) == FileType.Directory;

    /// <summary>Null leaves the command to be reported.</summary>
    public Flow? Handle(ReadOnlySpan<ByteString> fields)
    {
        if (fields is [var folder] && LeadsToFolder(_shell, folder))
        {
            return interpreter.Runner.Run(["cd", "--", folder]);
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
