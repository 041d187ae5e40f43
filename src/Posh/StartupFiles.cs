using Posh.Interactive;
using Posh.Runtime;
using Posh.Runtime.Evaluation;
using Posh.Runtime.Input;
using Posh.Text;
using Posh.Unix;

namespace Posh;

/// <summary>Runs the profiles of a login shell and the rc file of an interactive one.</summary>
internal static class StartupFiles
{
    public static void Run(ShellEnvironment shell, Identity identity, InteractiveState interactive)
    {
        if (shell.Is(ShellOptions.Login))
        {
            RunFile(shell, "/etc/profile");
            interactive.Defaults.AfterSystemProfile();
        }

        // A user's own files must not run with ids that the user does not have.
        if (identity.IdsDiffer)
        {
            RunFile(shell, "/etc/suid_profile");
            if (!shell.Is(ShellOptions.Privileged))
            {
                shell.DropPrivileges();
            }

            return;
        }

        if (shell.Is(ShellOptions.Login) && shell.Variables.Get("HOME") is { IsEmpty: false } home)
        {
            RunFile(shell, home + "/.profile");
        }

        if (shell.IsInteractive && FindRcFile(shell) is { IsEmpty: false } rc)
        {
            RunFile(shell, rc);
        }
    }

    private static ByteString? FindRcFile(ShellEnvironment shell) =>
        shell.Variables.Get("ENV") is { } env ? shell.Expander.ExpandVariableText("ENV", env)
        : shell.Variables.Get("XDG_CONFIG_HOME") is { IsEmpty: false } config ? config + "/csh-posix/rc"
        : shell.Variables.Get("HOME") is { IsEmpty: false } home ? home + "/.config/csh-posix/rc"
        : default(ByteString?);

    /// <summary>An error ends only the file, so that a broken one locks nobody out.</summary>
    private static void RunFile(ShellEnvironment shell, ByteString path)
    {
        ControlState control = shell.Calls.Control;
        try
        {
            using ScriptFile? file = ScriptFile.Open(shell, path);
            if (file is null && Errors.Last is not (Errno.NoEntry or Errno.NotDirectory))
            {
                shell.Diagnostics.Report($"{path}: {Errors.Last.Describe()}");
            }

            // A failure under a stray set -e must not end a login.
            shell.Calls.Control.Conditions += shell.IsInteractive ? 1 : 0;
            if (file is not null && shell.Calls.CallFile(file) is { Jump: Jump.Exit } flow)
            {
                shell.Exit(flow.Status);
            }
        }
        catch (Exception exception)
        {
            shell.Status = shell.Diagnostics.Conclude(exception);
        }

        (shell.Calls.Control, shell.Current) = (control, null);
    }
}
