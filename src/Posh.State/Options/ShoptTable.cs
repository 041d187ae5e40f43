namespace Posh.State.Options;

/// <param name="Flag">None if the option cannot be changed.</param>
/// <param name="IsOnWithout">The option is on while the flag is off.</param>
public sealed record ShoptOption(ShellOptions Flag, bool IsOnWithout = false);

/// <summary>The options of <c>shopt</c>.</summary>
public static class ShoptTable
{
    /// <summary>Options of bash that describe what this shell always does.</summary>
    private const string AlwaysOn = "checkhash checkjobs checkwinsize cmdhist complete_fullquote expand_aliases extquote globasciiranges "
        + "globskipdots histappend inherit_errexit interactive_comments lithist progcomp promptvars shift_verbose sourcepath xpg_echo";

    /// <summary>Options of bash that describe what it never does.</summary>
    private const string AlwaysOff = "assoc_expand_once cdable_vars cdspell compat31 compat32 compat40 compat41 compat42 compat43 compat44 "
        + "direxpand dirspell execfail extdebug force_fignore gnu_errfmt histreedit hostcomplete huponexit lastpipe "
        + "localvar_inherit localvar_unset mailwarn no_empty_cmd_completion noexpand_translation progcomp_alias restricted_shell "
        + "varredir_close";

    private static readonly Dictionary<string, ShoptOption> Rows = new(
    [
        new("autocd", new ShoptOption(ShellOptions.AutoCd)),
        new("dotglob", new ShoptOption(ShellOptions.DotGlob)),
        new("extglob", new ShoptOption(ShellOptions.ExtGlob)),
        new("failglob", new ShoptOption(ShellOptions.FailGlob)),
        new("globstar", new ShoptOption(ShellOptions.GlobStar)),
        new("histverify", new ShoptOption(ShellOptions.HistVerify)),
        new("login_shell", new ShoptOption(ShellOptions.Login)),
        new("nocaseglob", new ShoptOption(ShellOptions.NoCaseGlob)),
        new("nocasematch", new ShoptOption(ShellOptions.NoCaseMatch)),
        new("nullglob", new ShoptOption(ShellOptions.NullGlob)),
        new("patsub_replacement", new ShoptOption(ShellOptions.LiteralAmpersand, IsOnWithout: true)),
        .. AlwaysOn.Split(' ').Select(name => KeyValuePair.Create(name, new ShoptOption(ShellOptions.None, IsOnWithout: true))),
        .. AlwaysOff.Split(' ').Select(name => KeyValuePair.Create(name, new ShoptOption(ShellOptions.None))),
    ]);

    public static IEnumerable<string> Names => Rows.Keys.Order(StringComparer.Ordinal);

    public static ShoptOption? Find(string name) => Rows.GetValueOrDefault(name);
}
