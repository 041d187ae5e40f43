using System.Runtime.InteropServices;

namespace Posh.EndToEnd.Tests.Harness;

/// <summary>The flags of a terminal's termios structure.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
public readonly record struct TerminalModes(uint Input, uint Output, uint Control, uint Local)
{
    public bool SendsSignals => (Local & 1) != 0;

    public bool IsCanonical => (Local & 2) != 0;

    public bool Echoes => (Local & 8) != 0;
}
