using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Options;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>shopt [-opq] [-s | -u] [name...]</c>.</summary>
internal static class ShoptBuiltin
{
    /// <summary>Options of bash that describe what this shell always does.</summary>
    private const string AlwaysOn = "checkhash checkjobs checkwinsize cmdhist complete_fullquote expand_aliases extquote globasciiranges "
        + "globskipdots histappend inherit_errexit interactive_comments lithist progcomp promptvars shift_verbose sourcepath xpg_echo";

    /// <summary>Options of bash that describe what it never does.</summary>
    private const string AlwaysOff = "assoc_expand_once cdable_vars cdspell compat31 compat32 compat40 compat41 compat42 compat43 compat44 "
        + "direxpand dirspell execfail extdebug force_fignore gnu_errfmt histreedit histverify hostcomplete huponexit lastpipe "
        + "localvar_inherit localvar_unset mailwarn no_empty_cmd_completion noexpand_translation progcomp_alias restricted_shell "
        + "varredir_close";

    private static readonly Dictionary<string, Row> Rows = new(
    [
        new("autocd", new Row(ShellOptions.AutoCd)),
        new("dotglob", new Row(ShellOptions.DotGlob)),
        new("extglob", new Row(ShellOptions.ExtGlob)),
        new("failglob", new Row(ShellOptions.FailGlob)),
        new("globstar", new Row(ShellOptions.GlobStar)),
        new("login_shell", new Row(ShellOptions.Login)),
        new("nocaseglob", new Row(ShellOptions.NoCaseGlob)),
        new("nocasematch", new Row(ShellOptions.NoCaseMatch)),
        new("nullglob", new Row(ShellOptions.NullGlob)),
        new("patsub_replacement", new Row(ShellOptions.LiteralAmpersand, IsOnWithout: true)),
        .. AlwaysOn.Split(' ').Select(name => KeyValuePair.Create(name, new Row(ShellOptions.None, IsOnWithout: true))),
        .. AlwaysOff.Split(' ').Select(name => KeyValuePair.Create(name, new Row(ShellOptions.None))),
    ]);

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
            : Rows.Keys.Order(StringComparer.Ordinal);
        bool isNamed = !call.Operands.IsEmpty;
        int status = 0;
        foreach (string name in isNamed ? call.Operands.ToArray().Select(operand => operand.ToString()) : all)
        {
            Row? row = !isOfSet ? Rows.GetValueOrDefault(name) : OptionTable.Find(name) is { } found ? new Row(found) : null;
            bool isOn = row is not null && call.Shell.Is(row.Flag) != row.IsOnWithout;
            if (row is null)
            {
                status = call.Report($"{name}: no such option");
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

    private static bool Toggle(ShellEnvironment shell, Row row)
    {
        bool canChange = row.Flag is not (ShellOptions.None or ShellOptions.Login);
        shell.ChangeOptions(shell.Options ^ (canChange ? row.Flag : 0));
        return canChange;
    }

    private sealed record Row(ShellOptions Flag, bool IsOnWithout = false);
}
