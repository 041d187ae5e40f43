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
        foreach (ByteString name in call.Operands)
        {
            if (functions)
            {
                call.Shell.Functions.Define(name, null);
            }
            else
            {
                UnsetVariable(call, name);
            }
        }

        return 0;
    }

    private static void UnsetVariable(Invocation call, ByteString operand)
    {
        ShellEnvironment shell = call.Shell;
        ByteString name = call.SplitElement(operand, out ByteString? subscript);
        long? index = subscript is { } text && !text.Is('@') && !text.Is('*') ? call.Interpreter.Expander.Arithmetic.Evaluate(text) : null;
        Variable variable = call.VariableNamed(name);
        if (variable.IsReadOnly)
        {
            throw call.Error($"{variable.Name}: is read-only");
        }

        if (index is { } element)
        {
            shell.Variables.SetElement(variable, element, null);
        }
        else
        {
            shell.Variables.Unset(variable);
        }
    }
}
