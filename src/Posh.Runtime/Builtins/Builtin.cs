using Posh.Runtime.Evaluation;
using Posh.Text;

namespace Posh.Runtime.Builtins;

[Flags]
public enum BuiltinTraits
{
    None = 0,

    /// <summary>A special built-in (POSIX 2.15): its errors end a script, and assignments before it last.</summary>
    Special = 1,

    /// <summary>All that it changes can be undone, or it asks for a process itself, so a subshell need not fork for it.</summary>
    Undoable = 2,

    /// <summary>Strict mode does not have it.</summary>
    Extension = 4,

    /// <summary>Assignments before it last, though it is not special.</summary>
    KeepsAssignments = 8,
}

public delegate Flow BuiltinAction(Invocation call);

public sealed class Builtin(ByteString name, BuiltinAction action, BuiltinTraits traits = BuiltinTraits.None)
{
    public ByteString Name { get; } = name;

    public bool IsSpecial => (traits & BuiltinTraits.Special) != 0;

    public bool IsExtension => (traits & BuiltinTraits.Extension) != 0;

    public bool KeepsAssignments => (traits & (BuiltinTraits.Special | BuiltinTraits.KeepsAssignments)) != 0;

    /// <param name="errorsAreFatal">False turns a shell error into an exit status.</param>
    internal Flow Invoke(Invocation call, bool errorsAreFatal)
    {
        ShellEnvironment shell = call.Shell;
        if ((traits & BuiltinTraits.Undoable) == 0)
        {
            shell.Subshells.RequireProcess();
        }

        ControlState control = shell.Calls.Control;
        try
        {
            Flow flow = action(call);
            if (shell.Output.Length == 0 || call.Flush())
            {
                return flow;
            }

            throw shell.Diagnostics.Abort(Math.Max(flow.Status, ExitStatus.Failure));
        }
        catch (ShellException error) when (!errorsAreFatal && !error.IsResourceFailure)
        {
            shell.Calls.Control = control;
            return error.Status;
        }
    }
}
