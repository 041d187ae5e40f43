using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;

namespace Posh.Builtins;

/// <summary><c>set [option...] [argument...]</c>, and <c>set -A name [value...]</c>.</summary>
internal static class SetBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        if (call.Operands.IsEmpty)
        {
            Listings.WriteAssignments(call, default, _ => true);
            return 0;
        }

        var parser = new OptionParser(call.Operands, isInvocation: false);
        if (parser.Parse() is { } problem)
        {
            throw call.UsageError(problem);
        }

        // A lone hyphen is the old way to end tracing.
        shell.ChangeOptions(parser.ApplyTo(shell.Options) & ~(parser.SawHyphen ? ShellOptions.Verbose | ShellOptions.XTrace : 0));
        call.Operands = parser.Operands;
        if (parser.ListingSign is { } sign)
        {
            ListOptions(call, asCommands: sign == '+');
        }
        else if (parser.ArraySign is { } arraySign)
        {
            SetArray(call, replaces: arraySign == '-');
        }
        else if (parser.SawTerminator || !call.Operands.IsEmpty)
        {
            shell.Positional = new PositionalParameters(call.Operands);
        }

        return new Flow(0, (parser.TurnedOn & ShellOptions.NoExec) != 0 && !shell.IsInteractive ? Jump.StopExecuting : Jump.None);
    }

    private static void ListOptions(Invocation call, bool asCommands)
    {
        foreach (OptionInfo row in OptionTable.All)
        {
            bool on = call.Shell.Is(row.Option);
            if (!row.IsInvocationOnly)
            {
                call.WriteLine(asCommands ? $"set {(on ? '-' : '+')}o {row.Name}" : $"{row.Name,-15} {(on ? "on" : "off")}");
            }
        }
    }

    private static void SetArray(Invocation call, bool replaces)
    {
        call.Require(Extension.Array);
        if (call.Operands.IsEmpty)
        {
            throw call.UsageError("-A: needs the name of an array");
        }

        VariableTable table = call.Shell.Variables;
        Variable array = call.VariableNamed(call.Operands[0]);
        call.Operands = call.Operands[1..];
        call.SkipTerminator();
        if (replaces)
        {
            table.ClearElements(array);
        }

        for (int i = 0; i < call.Operands.Length; i++)
        {
            table.SetElement(array, i, call.Operands[i]);
        }
    }
}
