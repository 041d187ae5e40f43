using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>exec [-a name] [utility [argument...]]</c>.</summary>
internal static class ExecBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        ByteString? name = call.LastOption(shell.IsStrict ? "" : "a:") == 'a' ? call.OptionArgument : default(ByteString?);

        // Only the plainest form can be a subshell's last command, and so do without a process.
        if (call.Operands.IsEmpty || name is not null || shell.IsInteractive || call.RedirectionMark < shell.Descriptors.SavedCount)
        {
            shell.Subshells.RequireProcess();
        }

        shell.Descriptors.MakeLasting(call.RedirectionMark);
        if (call.Operands.IsEmpty)
        {
            ReleaseCoprocess(shell);
            return 0;
        }

        int temporaries = shell.Calls.TemporaryCount;
        ShellLevel.LowerTemporarily(shell);
        Flow flow = call.Interpreter.Runner.Replace(call.Operands[0], [name ?? call.Operands[0], .. call.Operands[1..]]);
        shell.Calls.RestoreTemporaryTo(temporaries);
        return shell.IsInteractive ? flow : Flow.Exit(flow.Status);
    }

    /// <summary>After <c>exec 3&gt;&amp;p</c> the script has the only copy, so that closing it ends the co-process's input.</summary>
    private static void ReleaseCoprocess(ShellEnvironment shell)
    {
        foreach (Redirection redirection in (shell.Current as SimpleCommand)?.Redirections ?? [])
        {
            if (redirection.Target.Text.Is('p'))
            {
                (redirection.Operator switch
                {
                    RedirectionOperator.DuplicateOutput => shell.Descriptors.Coprocess.Input,
                    RedirectionOperator.DuplicateInput => shell.Descriptors.Coprocess.Output,
                    _ => null,
                })?.Dispose();
            }
        }
    }
}
