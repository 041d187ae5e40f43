using Posh.State;
using Posh.State.Calls;
using Posh.State.Undo;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Runtime.Commands;

[Flags]
public enum BuiltinTraits
{
    None = 0,

    /// <summary>A special built-in (POSIX 2.15): its errors end a script, and assignments before it last.</summary>
    Special = 1,

    /// <summary>Assignments before it last, though it is not special.</summary>
    KeepsAssignments = 2,
}

public delegate Flow BuiltinAction(Invocation call);

/// <param name="isolation">It counts as undone if it asks for a process itself where it needs one.</param>
public sealed class Builtin(ByteString name, BuiltinAction action, Level level, Isolation isolation, BuiltinTraits traits)
{
    public ByteString Name { get; } = name;

    public bool IsSpecial => (traits & BuiltinTraits.Special) != 0;

    public bool IsExtension => level != Level.Strict;

    public bool KeepsAssignments => (traits & (BuiltinTraits.Special | BuiltinTraits.KeepsAssignments)) != 0;

    /// <param name="errorsAreFatal">False turns a shell error into an exit status.</param>
    public Flow Invoke(Invocation call, bool errorsAreFatal)
    {
        ShellEnvironment shell = call.Shell;
        if (isolation == Isolation.NeedsProcess)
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
