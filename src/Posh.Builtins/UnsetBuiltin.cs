using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Expansion;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>unset [-fv] name...</c>.</summary>
internal static class UnsetBuiltin
{
    public static Flow Run(Invocation call)
    {
        bool functions = call.LastOption("fv") == 'f';
        (int status, bool metReadOnly) = (0, false);
        foreach (ByteString operand in call.Operands)
        {
            if (functions)
            {
                call.Shell.Functions.Define(operand, null);
                continue;
            }

            Variable variable = call.VariableNamed(call.SplitElement(operand, out ByteString? subscript));
            if (variable.IsReadOnly)
            {
                (status, metReadOnly) = (call.Report($"{variable.Name}: is read-only"), true);
            }
            else if (subscript is { } text)
            {
                status = Math.Max(status, UnsetElements(call, operand, variable, isAll: text.Is('@') || text.Is('*')));
            }
            else
            {
                call.Shell.Variables.Unset(variable);
            }
        }

        return metReadOnly ? throw call.Shell.Diagnostics.Abort(status) : status;
    }

    private static int UnsetElements(Invocation call, ByteString operand, Variable variable, bool isAll)
    {
        VariableTable variables = call.Shell.Variables;
        if (isAll && !variable.IsAssociative)
        {
            variables.ClearElements(variable);
            return 0;
        }

        Subscript subscript = call.Interpreter.Expander.Elements.FindInOperand(operand);
        if (subscript.Index < 0)
        {
            return call.Report(ElementFinder.BeforeStart(variable.Name, subscript));
        }

        variables.SetElement(variables[variable.Name], subscript, null);
        return 0;
    }
}
