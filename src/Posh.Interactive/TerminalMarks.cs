using System.Globalization;
using Posh.State;
using Posh.State.Options;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive;

/// <summary>Tells the terminal the working folder (OSC 7), and where prompts, commands and their output begin (OSC 133).</summary>
internal sealed class TerminalMarks(ShellEnvironment shell)
{
    /// <summary>Terminals that obey these sequences or pass over them. Others, such as the Linux console, may show them.</summary>
    private const string Families =
        "alacritty contour foot ghostty gnome iterm2 kitty konsole mintty rio rxvt screen st tmux vte wezterm xterm";

    private bool _commandIsOpen;

    private bool AreWanted => shell.Is(ShellOptions.PromptMarks) && !shell.IsStrict
        && Families.Split(' ').Contains((shell.Variables.Get("TERM") ?? default).ToString().Split('-', '.')[0].ToLowerInvariant());

    /// <summary>The marks are part of the prompt, so that they move with it when it is painted again.</summary>
    public ByteString Around(ByteString prompt) => AreWanted ? "\e]133;A\a" + prompt + "\e]133;B\a" : prompt;

    public void BeforeCommand()
    {
        _commandIsOpen = AreWanted;
        shell.Diagnostics.Write(_commandIsOpen ? "\e]133;C\a" : "");
    }

    public void AfterCommand()
    {
        if (_commandIsOpen && Terminal.IsTerminal(Descriptor.StandardError))
        {
            shell.Diagnostics.Write($"\e]133;D;{shell.Status}\a");
        }

        _commandIsOpen = false;
    }

    /// <summary>It is told at every prompt, since a program such as ssh may have told it another.</summary>
    public void TellFolder()
    {
        if (AreWanted && shell.Directory.Path.StartsWith('/'))
        {
            shell.Diagnostics.Write($"\e]7;file://{Encode(ProcessImage.HostName)}{Encode(shell.Directory.Path)}\a");
        }
    }

    private static string Encode(ByteString text) => string.Concat(text.Span.ToArray().Select(item =>
        char.IsAsciiLetterOrDigit((char)item) || "/-._~"u8.Contains(item)
            ? $"{(char)item}"
            : "%" + item.ToString("X2", CultureInfo.InvariantCulture)));
}
