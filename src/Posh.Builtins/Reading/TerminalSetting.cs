using Posh.State;
using Posh.Unix;

namespace Posh.Builtins.Reading;

/// <summary>Changes the terminal's modes for one <c>read</c>, and puts them back even if a signal ends the shell.</summary>
internal sealed class TerminalSetting : IDisposable
{
    private const uint Canonical = 0x2, Echo = 0x8, EchoNewline = 0x40;

    private readonly int _terminal;
    private readonly TerminalModes _before;

    private TerminalSetting(int terminal, TerminalModes before, SignalSet fatal) => (_terminal, _before, Fatal) = (terminal, before, fatal);

    /// <summary>The signals that would have ended the shell, and are caught meanwhile.</summary>
    public SignalSet Fatal { get; }

    /// <summary>Null if the input is no terminal, or can stay as it is.</summary>
    public static TerminalSetting? Begin(ShellEnvironment shell, in ReadOptions options)
    {
        bool wantsEachKey = options.MostCharacters is not null || options.Delimiter != '\n';
        if (!(wantsEachKey || options.IsSilent) || !shell.Descriptors.IsTerminal(options.Input))
        {
            return null;
        }

        shell.Subshells.RequireProcess();
        int terminal = shell.Descriptors.RealOf(options.Input);
        Terminal.TryGetModes(terminal, out TerminalModes before);
        SignalSet fatal = default;
        foreach (int signal in (ReadOnlySpan<int>)[Signal.HangUp, Signal.Interrupt, Signal.Quit, Signal.Terminate])
        {
            bool isDefault = !shell.Traps.Dispositions.Catches(signal) && !Signals.IsIgnored(signal);
            fatal = fatal.With(signal, isDefault && Signals.SetDisposition(signal, Disposition.Catch));
        }

        TerminalModes modes = before;
        modes.LocalFlags &= ~((wantsEachKey ? Canonical : 0) | (options.IsSilent ? Echo | EchoNewline : 0));
        if (wantsEachKey)
        {
            (modes[ControlCharacter.Minimum], modes[ControlCharacter.Time]) = (1, 0);
        }

        Terminal.SetModes(terminal, modes);
        return new TerminalSetting(terminal, before, fatal);
    }

    public void Dispose()
    {
        Terminal.SetModes(_terminal, _before);
        for (SignalSet rest = Fatal; !rest.IsEmpty; rest = rest.With(rest.First, false))
        {
            Signals.SetDisposition(rest.First, Disposition.Default);
            if (Signals.Take(rest.First))
            {
                Signals.Die(rest.First);
            }
        }
    }
}
