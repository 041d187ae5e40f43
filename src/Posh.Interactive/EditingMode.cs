using Posh.Editor;
using Posh.State;
using Posh.State.Options;

namespace Posh.Interactive;

/// <summary>Keeps the options <c>emacs</c> and <c>vi</c> in step with what keys and readline's settings ask for.</summary>
internal static class EditingMode
{
    public static void Set(ShellEnvironment shell, bool isVi)
    {
        const ShellOptions Both = ShellOptions.Emacs | ShellOptions.Vi;
        if (isVi != shell.Is(ShellOptions.Vi))
        {
            shell.Options = (shell.Options & ~Both) | (isVi ? ShellOptions.Vi : ShellOptions.Emacs);
        }
    }

    public static Inputrc CreateReader(ShellEnvironment shell, KeyBindings bindings) =>
        new(bindings, shell.Is(ShellOptions.Vi), shell.Variables.Get("TERM") ?? default, shell.Variables.Get("HOME") ?? default);
}
