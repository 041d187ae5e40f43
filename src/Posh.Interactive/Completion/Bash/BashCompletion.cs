using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion.Bash;

/// <summary>Asks the completers that programs ship for bash-completion, in a bash that is started at the first need.</summary>
internal sealed class BashCompletion(ShellEnvironment shell)
{
    /// <summary>The script comes on the input, so that it does not fill the listing of ps.</summary>
    private const string Loader = """IFS= read -rd '' && eval "$REPLY" """;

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
        if (Helper() is { } helper && helper.Send(HelperProcess.Message(fields))
            && helper.Receive(Patience) is [var options, .. var replies])
        {
            return new Replies(replies, CompletionRule.OptionsIn(options));
        }

        Signals.Take(Signal.Interrupt);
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
            _helper = shell.Search.Find("bash", folders, path => path.StartsWith('/') && CommandSearch.IsExecutable(path)) is { } bash
                && _index.MainFile is { } main
                ? HelperProcess.Start(shell, (input, output) => Become([bash, "--norc", "-c", Loader, "completer", main], input, output))
                : null;
            _helper?.Send(Embedded.Read("helper.bash") + "\0");
        }

        return _helper;
    }

    /// <summary>Without a terminal, bash can neither ask for a password nor be stopped by a key. It ends when its input does.</summary>
    private void Become(ByteString[] arguments, int input, int output)
    {
        Terminal.Detach();
        Descriptor.Duplicate(input, Descriptor.StandardInput);
        Descriptor.Duplicate(output, Descriptor.StandardOutput);
        Descriptor.Duplicate(FileSystem.Open("/dev/null"u8, OpenFlags.WriteOnly | OpenFlags.CloseOnExec), Descriptor.StandardError);

        // The user's own descriptors must close when the user closes them.
        for (int descriptor = Descriptor.StandardError + 1; descriptor < 256; descriptor++)
        {
            Descriptor.Close(descriptor);
        }

        Processes.Execute(arguments[0], arguments, new CStringArray(_environment), shell.Limits.AddressSpace);
    }
}
