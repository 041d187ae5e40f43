using Posh.Interactive;
using Posh.Runtime;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh;

/// <summary>Runs the profiles of a login shell and the rc file of an interactive one.</summary>
internal sealed class StartupFiles(ShellEnvironment shell, Interpreter interpreter)
{
    public void Run(Identity identity, InteractiveState interactive)
    {
        if (shell.Is(ShellOptions.Login))
        {
            RunFile("/etc/profile");
            interactive.Defaults.AfterSystemProfile();
        }

        // A user's own files must not run with ids that the user does not have.
        if (identity.IdsDiffer)
        {
            RunFile("/etc/suid_profile");
            if (!shell.Is(ShellOptions.Privileged))
            {
                shell.DropPrivileges();
            }

            return;
        }

        if (shell.Is(ShellOptions.Login) && shell.Variables.Get("HOME") is { IsEmpty: false } home)
        {
            RunFile(home + "/.profile");
        }

        // Before the rc file, whose own bindings and options must win.
        if (shell.IsInteractive)
        {
            interactive.ReadInputrc();
        }

        if (shell.IsInteractive && FindRcFile() is { IsEmpty: false } rc)
        {
            RunFile(rc);
        }
    }

    /// <summary>A value such as "production" is meant for some other program.</summary>
    private static bool IsForShell(ByteString env) =>
        env.IsEmpty || env.Contains('/') || FileSystem.TypeOf(env) is not (FileType.Unknown or FileType.Directory);

    private ByteString? FindRcFile() =>
        shell.Variables.Get("ENV") is { } env && interpreter.Expander.ExpandVariableText("ENV", env) is var path && IsForShell(path) ? path
        : shell.Variables.Get("XDG_CONFIG_HOME") is { IsEmpty: false } config ? config + "/csh-posix/rc"
        : shell.Variables.Get("HOME") is { IsEmpty: false } home ? home + "/.config/csh-posix/rc"
        : default(ByteString?);

    /// <summary>An error ends only the file, so that a broken one locks nobody out.</summary>
    private void RunFile(ByteString path)
    {
        ControlState control = shell.Calls.Control;
        try
        {
            using ScriptFile? file = interpreter.Files.OpenScript(path);
            if (file is null && Errors.Last is not (Errno.NoEntry or Errno.NotDirectory))
            {
                shell.Diagnostics.Report($"{path}: {Errors.Last.Describe()}");
            }

            // A failure under a stray set -e must not end a login.
            shell.Calls.Control.Conditions += shell.IsInteractive ? 1 : 0;
            if (file is not null && interpreter.Scripts.CallFile(path, file) is { Jump: Jump.Exit } flow)
            {
                interpreter.Traps.Exit(flow.Status);
            }
        }
        catch (Exception exception)
        {
            shell.Status = shell.Diagnostics.Conclude(exception);
        }

        (shell.Calls.Control, shell.Current) = (control, null);
    }
}
