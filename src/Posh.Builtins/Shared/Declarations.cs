using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>What <c>export</c>, <c>readonly</c> and <c>set</c> share.</summary>
internal static class Declarations
{
    public static List<Variable> Sorted(ShellEnvironment shell, Func<Variable, bool> includes)
    {
        List<Variable> variables = [.. shell.Variables.All.Where(includes)];

        // Setting it again would fail, in a script that never made a read-only variable.
        variables.RemoveAll(variable => variable.Name.Is("POSH_VERSION"u8) && shell.IsCalled("posh"u8));
        Locale order = shell.Variables.Locales.Collation;
        variables.Sort((left, right) => order.Compare(left.Name, right.Name));
        return variables;
    }

    /// <summary>Lists variables as commands that would set them again.</summary>
    public static void List(Invocation call, ByteString prefix, Func<Variable, bool> includes)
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

    /// <param name="extensions">The option letters beyond <c>-p</c>.</param>
    public static Flow Declare(Invocation call, Attributes attribute, string extensions)
    {
        var options = new DeclarationOptions(attribute);
        while (call.NextOption(call.Shell.IsStrict ? "p" : "p" + extensions, out char option))
        {
            options = option switch
            {
                'p' => options with { Prints = true },
                'n' => options with { Added = 0, Removed = attribute },
                _ => options with { ArrayKind = option },
            };
        }

        if (call.Operands.IsEmpty)
        {
            List(call, attribute, options.ArrayKind, null);
        }

        foreach (ByteString operand in call.Operands)
        {
            var declaration = new Declaration(call, operand);
            if (options.Prints && declaration.Value is null)
            {
                List(call, attribute, options.ArrayKind, declaration.Name);
            }
            else
            {
                declaration.Apply(call, options);
            }
        }

        return 0;
    }

    private static void List(Invocation call, Attributes attribute, char arrayKind, ByteString? only)
    {
        var wanted = new DeclarationOptions(attribute) { ArrayKind = arrayKind };
        List(call, call.Name + " ", variable => wanted.Describes(variable) && variable.Name == (only ?? variable.Name));
    }

    private static void WriteAssignment(Invocation call, ByteString left, ByteString value)
    {
        call.Output.Append(left);
        call.Output.Append('=');
        Quoting.SingleQuote(value, call.Output);
        call.Output.Append('\n');
    }
}
