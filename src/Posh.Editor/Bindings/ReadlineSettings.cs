using Posh.Text;

namespace Posh.Editor;

/// <summary>The variables of readline that mean something here.</summary>
public sealed class ReadlineSettings
{
    private const int DefaultTimeout = 500;

    private readonly ByteString[] _marks = ["@", "(ins)", "(cmd)"];
    private bool _showsMode;

    /// <summary>Whether names in another case are offered even when some match exactly.</summary>
    public bool CompletionIgnoresCase { get; private set; }

    public IEnumerable<(string Name, ByteString Value)> All =>
    [
        ("bell-style", RingsBell ? "audible" : "none"),
        ("completion-ignore-case", CompletionIgnoresCase ? "on" : "off"),
        ("emacs-mode-string", KeyNotation.Write(_marks[(int)Keymap.Emacs])),
        ("keyseq-timeout", ByteString.FromNumber(Math.Max(0, SequenceTimeout))),
        ("show-mode-in-prompt", _showsMode ? "on" : "off"),
        ("vi-cmd-mode-string", KeyNotation.Write(_marks[(int)Keymap.ViCommand])),
        ("vi-ins-mode-string", KeyNotation.Write(_marks[(int)Keymap.ViInsert])),
    ];

    internal bool RingsBell { get; private set; } = true;

    /// <summary>Milliseconds for which a key waits for the rest of a longer binding. Negative for no limit.</summary>
    internal int SequenceTimeout { get; private set; } = DefaultTimeout;

    internal ByteString MarkOf(Keymap keymap) => _showsMode ? _marks[(int)keymap] : default;

    /// <summary>Other variables are passed over.</summary>
    internal void Set(string name, ByteString value)
    {
        string word = value.Split(' ')[0].ToString().ToLowerInvariant();
        bool isOn = word is "" or "on" or "1";
        switch (name)
        {
            case "bell-style":
                RingsBell = word is "" or "audible" or "on";
                break;
            case "completion-ignore-case":
                CompletionIgnoresCase = isOn;
                break;
            case "keyseq-timeout":
                SequenceTimeout = Numbers.TryParseCount((ByteString)word, out int timeout) && timeout > 0 ? timeout : -1;
                break;
            case "show-mode-in-prompt":
                _showsMode = isOn;
                break;
            case "emacs-mode-string" or "vi-ins-mode-string" or "vi-cmd-mode-string":
                Keymap keymap = name[0] == 'e' ? Keymap.Emacs : name[3] == 'i' ? Keymap.ViInsert : Keymap.ViCommand;
                _marks[(int)keymap] = KeyNotation.Read(value is [(byte)'"', .. var inner, (byte)'"'] ? inner : value);
                break;
        }
    }
}
