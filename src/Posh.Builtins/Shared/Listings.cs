using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax.Printing;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>Prints variables and functions, in forms that can be read back.</summary>
internal static class Listings
{
    /// <summary>Lists variables as commands that would set them again.</summary>
    public static void WriteAssignments(Invocation call, ByteString prefix, Func<Variable, bool> includes)
    {
        foreach (Variable variable in Sorted(call.Shell, includes))
        {
            ElementList elements = call.Shell.Variables.ElementsOf(variable);
            call.Output.Append(elements.IsAssociative ? $"declare -gA {variable.Name}\n" : "");
            foreach ((Subscript subscript, ByteString element) in elements.From(0).Where(element => !element.Subscript.IsZero))
            {
                call.Output.Append(variable.Name + "[");
                Quoting.Quote(subscript.Text, call.Output);
                WriteAssignment(call, "]", element);
            }

            if (elements[0] is { } value)
            {
                WriteAssignment(call, prefix + variable.Name, value);
            }
            else if (!prefix.IsEmpty)
            {
                call.WriteLine(prefix + variable.Name);
            }
        }
    }

    /// <summary>Lists variables as <c>declare -p</c> does.</summary>
    public static int WriteDeclarations(Invocation call, DeclarationOptions options, bool onlyLocals)
    {
        ShellEnvironment shell = call.Shell;
        if (options == default)
        {
            WriteAssignments(call, default, _ => true);
            return 0;
        }

        IEnumerable<ByteString> names = !call.Operands.IsEmpty ? call.Operands.ToArray()
            : Sorted(shell, variable => options.Describes(variable) && (!onlyLocals || shell.Calls.IsLocal(variable)))
                .Select(variable => variable.Name);
        int status = 0;
        foreach (ByteString name in names)
        {
            Variable variable = shell.Variables[name];
            if (variable.Attributes == 0 && shell.Variables.ElementsOf(variable) is { IsArray: false, Count: 0 })
            {
                status = call.Report($"{name}: not found");
                continue;
            }

            new VariableText(shell.Variables, call.Output).WriteDeclaration(variable);
            call.Output.Append('\n');
        }

        return status;
    }

    public static int WriteFunctions(Invocation call, DeclarationOptions options)
    {
        ShellEnvironment shell = call.Shell;
        IEnumerable<ByteString> names = !call.Operands.IsEmpty ? call.Operands.ToArray()
            : shell.Functions.All.Select(function => function.Name).Order(Comparer<ByteString>.Create(ByteString.CompareOrdinal));
        int status = 0;
        foreach (ByteString name in names)
        {
            if (shell.Functions.Find(name) is not { } function)
            {
                status = options.Prints ? call.Report($"{name}: not found") : ExitStatus.Failure;
            }
            else
            {
                call.WriteLine(options.Functions == 'f' ? Printer.PrintDefinition(function, shell.Parsing.Stack)
                    : call.Operands.IsEmpty || options.Prints ? "declare -f " + name
                    : name);
            }
        }

        return status;
    }

    private static List<Variable> Sorted(ShellEnvironment shell, Func<Variable, bool> includes)
    {
        List<ByteString> names = [.. shell.Variables.All.Where(includes).Select(variable => variable.Name)];

        // Setting it again would fail, in a script that never made a read-only variable.
        names.RemoveAll(name => name.Is("POSH_VERSION"u8) && shell.IsCalled("posh"u8));
        shell.Variables.Locales.Collation.Sort(names);
        return names.ConvertAll(name => shell.Variables[name]);
    }

    private static void WriteAssignment(Invocation call, ByteString left, ByteString value)
    {
        call.Output.Append(left);
        call.Output.Append('=');
        Quoting.SingleQuote(value, call.Output);
        call.Output.Append('\n');
    }
}
