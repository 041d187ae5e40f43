using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>unset [-fv] name...</c>.</summary>
internal static class UnsetBuiltin
{
    public static Flow Run(Invocation call)
    {
        bool functions = call.LastOption("fv") == 'f';
        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            if (functions)
            {
                call.Shell.Functions.Define(name, null);
            }
            else if (!TryUnset(call, name))
            {
                status = call.Report($"{name}: is read-only");
            }
        }

        return status == 0 ? 0 : throw call.Shell.Diagnostics.Abort(status);
    }

    private static bool TryUnset(Invocation call, ByteString operand)
    {
        ShellEnvironment shell = call.Shell;
        ByteString name = call.SplitElement(operand, out ByteString? subscript);
        long? index = subscript is { } text && !text.Is('@') && !text.Is('*') ? call.Interpreter.Expander.Arithmetic.Evaluate(text) : null;
        Variable variable = call.VariableNamed(name);
        if (variable.IsReadOnly)
        {
            return false;
        }

        if (index is { } element)
        {
            shell.Variables.SetElement(variable, element, null);
        }
        else
        {
            shell.Variables.Unset(variable);
        }

        return true;
    }
}
