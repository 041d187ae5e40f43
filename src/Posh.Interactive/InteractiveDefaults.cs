using Posh.State;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>PS1 and HISTFILE follow the settings that they depend on, until the user sets or unsets them.</summary>
public sealed class InteractiveDefaults(ShellEnvironment shell)
{
    /// <summary>What each variable was last given here.</summary>
    private readonly Dictionary<ByteString, ByteString?> _given = [];

    /// <summary>Whether the terminal can be edited on.</summary>
    internal bool IsTerminalCapable =>
        shell.Variables.Get("TERM") is { IsEmpty: false } term && !term.Is("dumb"u8)
        && Terminal.IsTerminal(Descriptor.StandardInput) && Terminal.IsTerminal(Descriptor.StandardError);

    internal bool WantsColour => shell.Variables.Get("NO_COLOR") is not { IsEmpty: false };

    private static string PlainPrompt => Identity.Current.IsRoot ? "# " : "$ ";

    private string Prompt =>
        !IsTerminalCapable || shell.IsStrict || shell.IsCalled("sh"u8) ? PlainPrompt
        : WantsColour ? (IsRemote ? @"\[\e[1;32m\]\u@\h\[\e[m\]:" : "") + @"\[\e[1;34m\]\w\[\e[0;31m\]\?\[\e[m\] \$ "
        : (IsRemote ? @"\u@\h:" : "") + @"\w\? \$ ";

    private bool IsRemote =>
        (shell.Variables.Get("SSH_CONNECTION") ?? shell.Variables.Get("SSH_CLIENT") ?? shell.Variables.Get("SSH_TTY"))
            is { IsEmpty: false };

    internal static ByteString? HistoryPath(ShellEnvironment shell) =>
        shell.Variables.Get("XDG_STATE_HOME") is { IsEmpty: false } state ? state + "/csh-posix/history"
        : shell.Variables.Get("HOME") is { IsEmpty: false } home ? home + "/.local/state/csh-posix/history"
        : default(ByteString?);

    internal void Apply()
    {
        Offer("PS1", Prompt);

        // What a program feeds to "sh -i" is not the user's history.
        if (Terminal.IsTerminal(Descriptor.StandardInput) && HistoryPath(shell) is { } path)
        {
            Offer("HISTFILE", path);
        }
    }

    /// <summary>/etc/profile often gives a plain prompt to any shell that it does not know. The user did not ask for it.</summary>
    public void AfterSystemProfile()
    {
        if (shell.Variables.Get("PS1") == PlainPrompt && _given.ContainsKey("PS1"))
        {
            _given["PS1"] = PlainPrompt;
            Apply();
        }
    }

    private void Offer(ByteString name, ByteString value)
    {
        ByteString? current = shell.Variables.Get(name);
        if (current == _given.GetValueOrDefault(name) && current != value && !shell.Variables[name].IsReadOnly)
        {
            shell.Variables.Set(name, value);
            _given[name] = value;
        }
    }
}
