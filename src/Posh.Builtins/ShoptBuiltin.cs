using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Options;

namespace Posh.Builtins;

/// <summary><c>shopt [-opq] [-s | -u] [name...]</c>.</summary>
internal static class ShoptBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool? wanted, bool isOfSet, char form) = (null, false, '\0');
        while (call.NextOption("opqsu", out char option))
        {
            wanted = option is not ('s' or 'u') ? wanted
                : wanted is null || wanted == (option == 's') ? option == 's'
                : throw call.Error("cannot both set and unset");
            isOfSet |= option == 'o';
            form = option is 'p' or 'q' && form != 'q' ? option : form;
        }

        IEnumerable<string> all = isOfSet
            ? OptionTable.All.ToArray().Where(row => !row.IsInvocationOnly).Select(row => row.Name)
            : ShoptTable.Names;
        bool isNamed = !call.Operands.IsEmpty;
        int status = 0;
        foreach (string name in isNamed ? call.Operands.ToArray().Select(operand => operand.ToString()) : all)
        {
            ShoptOption? row = !isOfSet ? ShoptTable.Find(name) : OptionTable.Find(name) is { } found ? new ShoptOption(found) : null;
            bool isOn = row is not null && call.Shell.Is(row.Flag) != row.IsOnWithout;
            if (row is null)
            {
                status = call.Report($"{name}: no such option");
            }
            else if (isNamed && wanted is not null && isOfSet)
            {
                // Some options bring or exclude others, which only their parser knows.
                var parser = new OptionParser([wanted.Value ? "-o" : "+o", name], isInvocation: false);
                parser.Parse();
                call.Shell.ChangeOptions(parser.ApplyTo(call.Shell.Options));
            }
            else if (isNamed && wanted is not null)
            {
                status = wanted == isOn || Toggle(call.Shell, row) ? status : call.Report($"{name}: is always {Word(isOn)} in this shell");
            }
            else if (isOn == (wanted ?? isOn))
            {
                string command = isOfSet ? $"set {(isOn ? '-' : '+')}o" : $"shopt -{(isOn ? 's' : 'u')}";
                call.Output.Append(form switch { 'q' => "", 'p' => $"{command} {name}\n", _ => $"{name,-15}\t{Word(isOn)}\n" });
                status = isNamed && !isOn ? ExitStatus.Failure : status;
            }
        }

        return status;
    }

    private static string Word(bool isOn) => isOn ? "on" : "off";

    private static bool Toggle(ShellEnvironment shell, ShoptOption row)
    {
        bool canChange = row.Flag is not (ShellOptions.None or ShellOptions.Login);
        shell.ChangeOptions(shell.Options ^ (canChange ? row.Flag : 0));
        return canChange;
    }
}
