using System.Runtime.InteropServices;
using Posh.Text;

namespace Posh.Unix;

/// <summary>The error numbers that the shell tells apart.</summary>
public enum Errno
{
    None = 0,
    NotPermitted = 1,
    NoEntry = 2,
    NoProcess = 3,
    Interrupted = 4,
    NotExecutable = 8,
    BadDescriptor = 9,
    NoChild = 10,
    TryAgain = 11,
    NoMemory = 12,
    AccessDenied = 13,
    Exists = 17,
    NotDirectory = 20,
    IsDirectory = 21,
    Invalid = 22,
    TooManyOpenFiles = 24,
    FileTooLarge = 27,
    OutOfRange = 34,
    NameTooLong = 36,
    NotImplemented = 38,
    LinkLoop = 40,
}

public static class Errors
{
    /// <summary>Why the last call that returned -1, false or null failed. Read it before making another.</summary>
    public static Errno Last
    {
        get => (Errno)Marshal.GetLastPInvokeError();
        set => Marshal.SetLastPInvokeError((int)value);
    }

    /// <summary>The system's words, such as "No such file or directory".</summary>
    public static unsafe string Describe(this Errno error) => ByteString.Decode(CString.View(Libc.DescribeError((int)error)));
}
