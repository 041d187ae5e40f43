using Posh.State;
using Posh.State.Jobs;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>Runs shell code between the user's commands, so that it changes neither <c>$?</c>, <c>$_</c> nor what is being typed.</summary>
internal static class Aside
{
    /// <summary>An error or an interrupt ends only the action, and gives the default result.</summary>
    public static T? Run<T>(ShellEnvironment shell, string name, Func<T> action)
    {
        (int status, PipeStatus pipeStatus) = (shell.Status, shell.PipeStatus);
        LastArgument lastArgument = shell.Variables.LastArgument;
        shell.Current = new SequentialList(new SourcePosition(new SourceText(name, []), 0), []);

        // A failure here must not end the shell under set -e.
        shell.Calls.Control.Conditions++;
        try
        {
            return action();
        }
        catch (Exception exception)
        {
            shell.Fields.Truncate(0);
            shell.Output.Clear();
            shell.Diagnostics.Conclude(exception);
            return default;
        }
        finally
        {
            (shell.Status, shell.PipeStatus, shell.Current, shell.Calls.Control) = (status, pipeStatus, null, default);
            shell.Variables.LastArgument = lastArgument;
        }
    }
}
