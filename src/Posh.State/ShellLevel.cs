using Posh.State.Variables;
using Posh.Text;

namespace Posh.State;

/// <summary><c>SHLVL</c>, which counts the interactive shells around a command.</summary>
public static class ShellLevel
{
    private const int Deepest = 999;

    public static void Raise(ShellEnvironment shell)
    {
        if (!shell.IsStrict)
        {
            Variable level = shell.Variables["SHLVL"];
            shell.Variables.Set(level, CountIn(shell, level) is < Deepest and int outer ? outer + 1 : 1);
            shell.Variables.Export(level);
        }
    }

    /// <summary>A shell that is about to be replaced no longer counts. The change is a temporary one, in case that fails.</summary>
    public static void LowerTemporarily(ShellEnvironment shell)
    {
        if (shell is { IsInteractive: true, IsStrict: false, Subshells.Depth: 0 } && shell.Variables["SHLVL"] is { IsReadOnly: false } level
            && CountIn(shell, level) is > 0 and int count)
        {
            shell.Calls.MakeTemporary(level);
            shell.Variables.Set(level, count - 1);
        }
    }

    private static int CountIn(ShellEnvironment shell, Variable level) =>
        Numbers.TryParseCount(shell.Variables.Get(level) ?? default, out int count) ? count : 0;
}
