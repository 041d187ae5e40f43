using Posh.Unix;

namespace Posh.Editor;

/// <summary>The terminal on standard input and standard error. It opens no descriptor of its own.</summary>
/// <param name="defaultSize">The size to assume when the terminal reports none.</param>
internal sealed class UnixTerminal(Func<(int Columns, int Rows)> defaultSize) : ITerminal
{
    private const int Input = Descriptor.StandardInput, Output = Descriptor.StandardError;

    /// <summary>If more input is on its way, a byte that is put back would land behind it.</summary>
    private const int MillisecondsForMore = 10;

    /// <summary>With so many bytes waiting, the system holds more back.</summary>
    private const int QueueCapacity = 4095;

    // c_iflag and c_lflag.
    private const uint StripHighBit = 0x20, NewlineToReturn = 0x40, IgnoreReturn = 0x80, ReturnToNewline = 0x100;
    private const uint FlowControl = 0x400;
    private const uint RaiseSignals = 0x1, Canonical = 0x2, Echo = 0x8, EchoNewline = 0x40, Extensions = 0x8000;

    private TerminalModes _original;
    private InputMode _mode;

    /// <summary>Bytes known to be waiting, so that a long paste does not ask before each one.</summary>
    private int _available;

    /// <summary>The last key was a newline, which is how programs end lines. People press Enter.</summary>
    private bool _endedInNewline;

    /// <summary>A program is typing ahead. Its newlines must reach commands as they are.</summary>
    private bool _keepsNewlines;

    public (int Columns, int Rows) Size =>
        Terminal.TryGetSize(Output, out int columns, out int rows) ? (columns, rows > 0 ? rows : defaultSize().Rows) : defaultSize();

    public bool HasInput => _available > 0 || (_available = Terminal.CountInput(Input)) > 0;

    public int Read(Span<byte> buffer, int milliseconds)
    {
        if (milliseconds >= 0 && !HasInput && !Descriptor.WaitForInput(Input, milliseconds))
        {
            return 0;
        }

        int count = Descriptor.Read(Input, buffer);
        _available = count > 0 ? Math.Max(0, _available - count) : 0;
        Span<byte> bytes = buffer[..Math.Max(count, 0)];
        if (_mode == InputMode.Editing)
        {
            foreach (ref byte item in bytes)
            {
                item = item == '\n' ? (byte)'\r' : item == '\r' ? (byte)'\n' : item;
            }

            _endedInNewline = bytes is [(byte)'\n'];
            _keepsNewlines &= !bytes.Contains((byte)'\e');
        }

        return count > 0 ? count : -1;
    }

    public void SetMode(InputMode mode)
    {
        if (_mode == InputMode.Original && (mode == InputMode.Original || !Terminal.TryGetModes(Input, out _original)))
        {
            return;
        }

        (_mode, _available) = (mode, 0);
        Terminal.SetModes(Input, mode == InputMode.Original ? _original : ModesFor(mode));
    }

    public string? NameOfSpecial(byte item) =>
        item == 0 ? null
        : item == _original[ControlCharacter.Interrupt] ? "Ctrl-C"
        : item == _original[ControlCharacter.Erase] ? "Backspace"
        : item == _original[ControlCharacter.Kill] ? "Ctrl-U"
        : item == _original[ControlCharacter.EndOfFile] ? "Ctrl-D"
        : item == _original[ControlCharacter.WordErase] ? "Ctrl-W"
        : null;

    public bool MendTypeAhead()
    {
        bool hasSwappedNewlines = _endedInNewline && !_keepsNewlines;
        int count = Terminal.CountInput(Input);
        _keepsNewlines |= hasSwappedNewlines && (count > 0 || !Terminal.CanPutBack(Input));

        // A terminal cannot be peeked at, so what turns out to be the command's must be put back.
        if (count is <= 0 or >= QueueCapacity || (count > 1 && !hasSwappedNewlines) || !Terminal.CanPutBack(Input)
            || Descriptor.WaitForInput(-1, MillisecondsForMore) || Terminal.CountInput(Input) != count)
        {
            return false;
        }

        Span<byte> ahead = stackalloc byte[count];
        ahead = ahead[..Math.Max(0, Descriptor.Read(Input, ahead))];
        if (ahead is [var only] && NameOfSpecial(only) == "Ctrl-C")
        {
            return true;
        }

        SetMode(InputMode.Literal);
        foreach (byte item in ahead)
        {
            Terminal.PutBack(Input, item == '\r' ? (byte)'\n' : item);
        }

        SetMode(InputMode.Interruptible);
        return false;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Descriptor.Write(Output, bytes);

    private TerminalModes ModesFor(InputMode mode)
    {
        TerminalModes modes = _original;
        modes.InputFlags &= ~(StripHighBit | NewlineToReturn | IgnoreReturn | ReturnToNewline | FlowControl);

        // Enter must become a newline, so that lines typed ahead are lines to the command that reads them. To tell a pasted
        // CRLF from an empty line, a newline becomes a carriage return in exchange, and Read changes both back.
        modes.InputFlags |= mode == InputMode.Literal ? 0 : ReturnToNewline;
        modes.InputFlags |= mode == InputMode.Editing && !_keepsNewlines ? NewlineToReturn : 0;

        // With signals on, a Ctrl-C inside a paste would end the paste and let the rest run.
        modes.LocalFlags &= ~(Canonical | Echo | EchoNewline | Extensions | (mode == InputMode.Interruptible ? 0 : RaiseSignals));
        modes[ControlCharacter.Minimum] = 1;
        modes[ControlCharacter.Time] = 0;
        return modes;
    }
}
