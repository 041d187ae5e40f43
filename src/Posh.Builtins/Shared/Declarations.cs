using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>What the declaration utilities share.</summary>
internal static class Declarations
{
    /// <summary>Lists variables as commands that would set them again.</summary>
    public static void List(Invocation call, ByteString prefix, Func<Variable, bool> includes)
    {
        ShellEnvironment shell = call.Shell;
        VariableTable table = shell.Variables;
        List<Variable> variables = [.. table.All.Where(includes)];

        // Setting it again would fail, in a script that never made a read-only variable.
        variables.RemoveAll(variable => variable.Name.Is("POSH_VERSION"u8) && shell.IsCalled("posh"u8));
        Locale order = table.Locales.Collation;
        variables.Sort((left, right) => order.Compare(left.Name, right.Name));
        foreach (Variable variable in variables)
        {
            foreach (Element element in table.ElementsOf(variable).From(1))
            {
                WriteAssignment(call, $"{variable.Name}[{element.Subscript.Text}]", element.Value);
            }

            if (table.TryGet(variable, out ByteString value))
            {
                WriteAssignment(call, prefix + variable.Name, value);
            }
            else if (!prefix.IsEmpty)
            {
                call.WriteLine(prefix + variable.Name);
            }
        }
    }

    private static void WriteAssignment(Invocation call, ByteString left, ByteString value)
    {
        call.Output.Append(left);
        call.Output.Append('=');
        Quoting.SingleQuote(value, call.Output);
        call.Output.Append('\n');
    }

    public static Flow Declare(Invocation call, Func<Variable, bool> has, Action<VariableTable, Variable> give)
    {
        bool lists = call.LastOption("p") == 'p';
        if (call.Operands.IsEmpty)
        {
            List(call, call.Name + " ", has);
        }

        foreach (ByteString operand in call.Operands)
        {
            Variable variable = Split(call, operand, out ByteString? value);
            if (lists && value is null)
            {
                List(call, call.Name + " ", candidate => candidate == variable && has(candidate));
                continue;
            }

            Assign(call, variable, value);
            give(call.Shell.Variables, variable);
        }

        return 0;
    }

    public static Variable Split(Invocation call, ByteString operand, out ByteString? value)
    {
        int sign = operand.IndexOf('=');
        value = sign < 0 ? default(ByteString?) : operand[(sign + 1)..];
        return call.VariableNamed(sign < 0 ? operand : operand[..sign]);
    }

    public static void Assign(Invocation call, Variable variable, ByteString? value)
    {
        if (value is { } text)
        {
            call.Shell.Variables.Set(variable, variable.IsReadOnly ? throw call.Error($"{variable.Name}: is read-only") : text);
        }
    }
}
