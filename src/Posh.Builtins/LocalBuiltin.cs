using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>local [name[=value]...]</c>.</summary>
internal static class LocalBuiltin
{
    /// <summary>A local variable starts unset, but is exported if the one that it hides was.</summary>
    public static Flow Run(Invocation call)
    {
        if (!call.Shell.Calls.IsInFunction)
        {
            throw call.UsageError("not in a function");
        }

        call.LastOption("");
        foreach (ByteString operand in call.Operands)
        {
            if (operand.Is('-'))
            {
                call.Shell.Calls.MakeOptionsLocal(call.Shell.Options);
                continue;
            }

            Variable variable = Declarations.Split(call, operand, out ByteString? value);
            if (call.Shell.Calls.MakeLocal(variable) && !variable.IsReadOnly && (value is null || variable.Elements is not null))
            {
                call.Shell.Variables.Hide(variable);
            }

            Declarations.Assign(call, variable, value);
        }

        return 0;
    }
}
