using System.Runtime.InteropServices;
using Posh.Text;
using Syscall = Mono.Unix.Native.Syscall;

namespace Posh.Unix;

/// <summary>Operations on a terminal. Failure is -1 or false, with the cause in <see cref="Errors.Last"/>.</summary>
public static unsafe class Terminal
{
    private const int AfterOutputDrains = 1;
    private const nuint GetWindowSize = 0x5413, GetInputCount = 0x541B, SimulateInput = 0x5412;

    public static bool IsTerminal(int descriptor) => TryGetModes(descriptor, out _);

    public static bool TryGetModes(int descriptor, out TerminalModes modes)
    {
        fixed (TerminalModes* result = &modes)
        {
            return Libc.GetTerminalModes(descriptor, result) == 0;
        }
    }

    /// <summary>Keeps what was typed ahead.</summary>
    public static bool SetModes(int descriptor, TerminalModes modes)
    {
        while (Libc.SetTerminalModes(descriptor, AfterOutputDrains, &modes) < 0)
        {
            if (Errors.Last != Errno.Interrupted)
            {
                return false;
            }
        }

        return true;
    }

    public static bool TryGetSize(int descriptor, out int columns, out int rows)
    {
        ushort* size = stackalloc ushort[] { 0, 0, 0, 0 };
        bool known = Libc.Ioctl(descriptor, GetWindowSize, size) == 0 && size[1] > 0;
        (rows, columns) = (size[0], size[1]);
        return known;
    }

    /// <summary>How many bytes can be read without waiting.</summary>
    public static int CountInput(int descriptor)
    {
        int count = 0;
        return Libc.Ioctl(descriptor, GetInputCount, &count) == 0 ? count : -1;
    }

    /// <summary>Whether <see cref="PutBack"/> would work. The system checks the right to do it before it looks for the byte.</summary>
    public static bool CanPutBack(int descriptor)
    {
        const Errno BadAddress = (Errno)14;
        return Libc.Ioctl(descriptor, SimulateInput, null) < 0 && Errors.Last == BadAddress;
    }

    /// <summary>Adds a byte to the input, as if it had just been typed.</summary>
    public static void PutBack(int descriptor, byte item) => _ = Libc.Ioctl(descriptor, SimulateInput, &item);

    /// <summary>The device's path, or nothing if the descriptor is no terminal.</summary>
    public static ByteString PathOf(int descriptor) => CString.Copy(Libc.GetTerminalName(descriptor));

    /// <summary>Starts a session, which has no controlling terminal.</summary>
    public static void Detach() => _ = Libc.CreateSession();

    public static int GetForegroundGroup(int descriptor) => Syscall.tcgetpgrp(descriptor);

    /// <summary>Whether it is the controlling terminal and another group has it. A pseudo-terminal's master names a group too.</summary>
    public static bool IsInBackgroundOf(int descriptor)
    {
        const uint GetNumberOfMaster = 0x80045430;
        int number;
        return GetForegroundGroup(descriptor) is > 0 and int group && group != Processes.CurrentGroup
            && Libc.Ioctl(descriptor, GetNumberOfMaster, &number) < 0;
    }

    /// <summary>Works from the background too.</summary>
    public static bool SetForegroundGroup(int descriptor, int group)
    {
        using SignalBlock blocked = Signals.Block(SignalSet.Of(Signal.TerminalOutput));
        return Syscall.tcsetpgrp(descriptor, group) == 0;
    }
}

/// <summary>The indexes of <c>c_cc</c>.</summary>
public enum ControlCharacter
{
    Interrupt = 0,
    Quit = 1,
    Erase = 2,
    Kill = 3,
    EndOfFile = 4,
    Time = 5,
    Minimum = 6,
    Suspend = 10,
    WordErase = 14,
    LiteralNext = 15,
}

/// <summary>A <c>struct termios</c>.</summary>
[StructLayout(LayoutKind.Sequential, Size = 60)]
public unsafe struct TerminalModes
{
    private fixed uint _flags[4];
    private fixed byte _disciplineAndCharacters[33];

    public uint InputFlags { readonly get => _flags[0]; set => _flags[0] = value; }

    public uint LocalFlags { readonly get => _flags[3]; set => _flags[3] = value; }

    public byte this[ControlCharacter index]
    {
        readonly get => _disciplineAndCharacters[1 + (int)index];
        set => _disciplineAndCharacters[1 + (int)index] = value;
    }
}
