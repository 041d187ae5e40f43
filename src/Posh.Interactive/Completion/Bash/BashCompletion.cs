using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Bash;

/// <summary>Asks the completers that programs ship for bash-completion, in a bash that is started at the first need.</summary>
internal sealed class BashCompletion(ShellEnvironment shell)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly PackageIndex _index = new(shell);
    private HelperProcess? _helper;

    /// <summary>What the helper was started with. When the exported variables change, another takes its place.</summary>
    private ByteString[] _environment = [];

    /// <summary>With borrowed ids, the user's own completers must not run.</summary>
    public Coverage CoverageOf(ByteString command) => Identity.Current.IdsDiffer ? Coverage.None : _index.CoverageOf(command);

    /// <summary>Null if the completer failed, took too long, or was interrupted.</summary>
    public Replies? Ask(BashRequest request)
    {
        ByteString[] fields = [shell.Directory.Path, request.Line, .. request.Arguments, .. request.Words];
        if (Helper()?.Ask(fields, Patience) is [var options, .. var replies])
        {
            return new Replies(replies, CompletionRule.OptionsIn(options));
        }

        _helper?.Dispose();
        _helper = null;
        return null;
    }

    /// <summary>Left out are those that would change how bash itself starts, and those that change all the time.</summary>
    private static bool IsPassedOn(ByteString name) =>
        name.ToString() is not ("BASH_ENV" or "BASHOPTS" or "SHELLOPTS" or "POSIXLY_CORRECT" or "TMOUT" or "PWD" or "OLDPWD" or "_");

    private HelperProcess? Helper()
    {
        ByteString[] environment =
        [
            .. shell.Variables.All.Where(variable => variable.IsExported && variable.IsSet && IsPassedOn(variable.Name))
                .Select(variable => variable.Name + "=" + (shell.Variables.Get(variable) ?? default)),
        ];
        if (_helper is not { IsAlive: true } || !environment.SequenceEqual(_environment))
        {
            _helper?.Dispose();
            _environment = environment;
            ByteString folders = shell.Search.Path + ":" + new ByteString(CommandSearch.DefaultPath);
            _helper = CommandSearch.Find("bash", folders, path => path.StartsWith('/') && CommandSearch.IsExecutable(path)) is { } bash
                && _index.MainFile is { } main
                ? HelperProcess.Start(shell, [bash, "--norc", "-c", Embedded.Read("helper.bash"), "bash", main], environment)
                : null;
        }

        return _helper;
    }
}
