using System.Runtime.InteropServices;

namespace Posh.Unix;

/// <summary>
/// The calls that Mono.Posix lacks, that must carry raw bytes, or that would load its helper library.
/// Layouts and constants are those that Linux with glibc shares between x64 and arm64.
/// </summary>
internal static unsafe partial class Libc
{
    private const string Library = "libc";

    public static bool IsX64 => System.Runtime.Intrinsics.X86.X86Base.IsSupported;

    [LibraryImport(Library, EntryPoint = "openat", SetLastError = true)]
    public static partial int Open(int directory, byte* path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "lseek", SetLastError = true)]
    public static partial long Seek(int descriptor, long offset, int whence);

    [LibraryImport(Library, EntryPoint = "dup2", SetLastError = true)]
    public static partial int Dup2(int from, int to);

    [LibraryImport(Library, EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Fcntl(int descriptor, int command, nint argument);

    [LibraryImport(Library, EntryPoint = "pipe2", SetLastError = true)]
    public static partial int Pipe(int* ends, int flags);

    [LibraryImport(Library, EntryPoint = "socketpair", SetLastError = true)]
    public static partial int SocketPair(int domain, int type, int protocol, int* ends);

    [LibraryImport(Library, EntryPoint = "tee", SetLastError = true)]
    public static partial nint Tee(int from, int to, nint count, int flags);

    [LibraryImport(Library, EntryPoint = "readlinkat", SetLastError = true)]
    public static partial nint ReadLink(int directory, byte* path, Span<byte> buffer, nint size);

    [LibraryImport(Library, EntryPoint = "ppoll", SetLastError = true)]
    public static partial int Poll(PollRequest* requests, nint count, long* timeout, SignalMask* mask);

    [LibraryImport(Library, EntryPoint = "select")]
    public static partial int Select(int count, Span<ulong> readable, ulong* writable, ulong* exceptional, Span<long> timeout);

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    public static partial int Ioctl(int descriptor, nuint request, void* argument);

    [LibraryImport(Library, EntryPoint = "flock", SetLastError = true)]
    public static partial int Lock(int descriptor, int operation);

    [LibraryImport(Library, EntryPoint = "ftruncate", SetLastError = true)]
    public static partial int Truncate(int descriptor, long length);

    [LibraryImport(Library, EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(int descriptor);

    [LibraryImport(Library, EntryPoint = "fstatat", SetLastError = true)]
    public static partial int GetStatus(int directory, byte* path, FileStatus* status, int flags);

    [LibraryImport(Library, EntryPoint = "syscall", SetLastError = true)]
    public static partial nint SystemCall(nint number, nint first, byte* second, nint third);

    [LibraryImport(Library, EntryPoint = "faccessat", SetLastError = true)]
    public static partial int Access(int directory, byte* path, int mode, int flags);

    [LibraryImport(Library, EntryPoint = "getdents64", SetLastError = true)]
    public static partial nint ReadEntries(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "chdir", SetLastError = true)]
    public static partial int ChangeDirectory(byte* path);

    [LibraryImport(Library, EntryPoint = "fchdir", SetLastError = true)]
    public static partial int ChangeDirectory(int descriptor);

    [LibraryImport(Library, EntryPoint = "getcwd", SetLastError = true)]
    public static partial byte* GetWorkingDirectory(byte* buffer, nint size);

    [LibraryImport(Library, EntryPoint = "realpath", SetLastError = true)]
    public static partial byte* RealPath(byte* path, byte* buffer);

    [LibraryImport(Library, EntryPoint = "mkdir", SetLastError = true)]
    public static partial int MakeDirectory(byte* path, int mode);

    [LibraryImport(Library, EntryPoint = "rename", SetLastError = true)]
    public static partial int Rename(byte* from, byte* to);

    [LibraryImport(Library, EntryPoint = "unlink", SetLastError = true)]
    public static partial int Unlink(byte* path);

    [LibraryImport(Library, EntryPoint = "mkostemp", SetLastError = true)]
    public static partial int CreateTemporary(byte* template, int flags);

    [LibraryImport(Library, EntryPoint = "fstatfs")]
    public static partial int GetFileSystemStatus(int descriptor, out FileSystemStatus status);

    [LibraryImport(Library, EntryPoint = "umask")]
    public static partial int Umask(int mask);

    [LibraryImport(Library, EntryPoint = "mmap")]
    public static partial nint Map(nint address, nint length, int protection, int flags, int descriptor, long offset);

    [LibraryImport(Library, EntryPoint = "execve", SetLastError = true)]
    public static partial int Execute(byte* path, byte** arguments, byte** environment);

    [LibraryImport(Library, EntryPoint = "waitpid", SetLastError = true)]
    public static partial int Wait(int process, out int status, int options);

    [LibraryImport(Library, EntryPoint = "_exit")]
    public static partial void Exit(int status);

    [LibraryImport(Library, EntryPoint = "getpid")]
    public static partial int GetProcessId();

    [LibraryImport(Library, EntryPoint = "prctl")]
    public static partial int GetProcessSetting(int setting, ref int value);

    [LibraryImport(Library, EntryPoint = "getppid")]
    public static partial int GetParentId();

    [LibraryImport(Library, EntryPoint = "getuid")]
    public static partial int GetRealUser();

    [LibraryImport(Library, EntryPoint = "geteuid")]
    public static partial int GetEffectiveUser();

    [LibraryImport(Library, EntryPoint = "getgid")]
    public static partial int GetRealGroup();

    [LibraryImport(Library, EntryPoint = "getegid")]
    public static partial int GetEffectiveGroup();

    [LibraryImport(Library, EntryPoint = "getgroups")]
    public static partial int GetGroups(int count, Span<int> groups);

    [LibraryImport(Library, EntryPoint = "getrlimit", SetLastError = true)]
    public static partial int GetLimit(int resource, out ResourceLimit limit);

    [LibraryImport(Library, EntryPoint = "setrlimit", SetLastError = true)]
    public static partial int SetLimit(int resource, in ResourceLimit limit);

    [LibraryImport(Library, EntryPoint = "getrusage")]
    public static partial int GetUsage(int who, Span<long> usage);

    [LibraryImport(Library, EntryPoint = "getauxval")]
    public static partial nint GetAuxiliaryValue(nint type);

    [LibraryImport(Library, EntryPoint = "getrandom")]
    public static partial nint GetRandom(out uint bits, nint size, int flags);

    [LibraryImport(Library, EntryPoint = "gethostname")]
    public static partial int GetHostName(byte* name, nint size);

    [LibraryImport(Library, EntryPoint = "sigprocmask")]
    public static partial int SetSignalMask(int how, SignalMask* mask, SignalMask* old);

    [LibraryImport(Library, EntryPoint = "sigtimedwait")]
    public static partial int TakeSignal(SignalMask* set, void* info, long* timeout);

    [LibraryImport(Library, EntryPoint = "strsignal")]
    public static partial byte* DescribeSignal(int signal);

    [LibraryImport(Library, EntryPoint = "strerror")]
    public static partial byte* DescribeError(int error);

    [LibraryImport(Library, EntryPoint = "tcgetattr", SetLastError = true)]
    public static partial int GetTerminalModes(int descriptor, TerminalModes* modes);

    [LibraryImport(Library, EntryPoint = "tcsetattr", SetLastError = true)]
    public static partial int SetTerminalModes(int descriptor, int when, TerminalModes* modes);

    [LibraryImport(Library, EntryPoint = "getpwnam")]
    public static partial UserRecord* FindUser(byte* name);

    [LibraryImport(Library, EntryPoint = "getpwuid")]
    public static partial UserRecord* FindUser(int id);

    [LibraryImport(Library, EntryPoint = "getpwent")]
    public static partial UserRecord* NextUser();

    [LibraryImport(Library, EntryPoint = "endpwent")]
    public static partial void EndUsers();

    [LibraryImport(Library, EntryPoint = "newlocale")]
    public static partial nint NewLocale(int categories, byte* name, nint basis);

    [LibraryImport(Library, EntryPoint = "uselocale")]
    public static partial nint UseLocale(nint locale);

    [LibraryImport(Library, EntryPoint = "nl_langinfo_l")]
    public static partial byte* GetLocaleItem(int item, nint locale);

    [LibraryImport(Library, EntryPoint = "strcoll_l")]
    public static partial int Collate(byte* left, byte* right, nint locale);

    [LibraryImport(Library, EntryPoint = "wctype_l")]
    public static partial nuint FindClass(byte* name, nint locale);

    [LibraryImport(Library, EntryPoint = "iswctype_l")]
    public static partial int IsInClass(int character, nuint kind, nint locale);

    [LibraryImport(Library, EntryPoint = "wcwidth")]
    public static partial int Width(int character);

    [LibraryImport(Library, EntryPoint = "setenv")]
    public static partial int SetVariable(ReadOnlySpan<byte> name, byte* value, int overwrite);

    [LibraryImport(Library, EntryPoint = "unsetenv")]
    public static partial int UnsetVariable(ReadOnlySpan<byte> name);

    [LibraryImport(Library, EntryPoint = "tzset")]
    public static partial void ReadTimeZone();

    [LibraryImport(Library, EntryPoint = "localtime_r")]
    public static partial byte* ToLocalTime(in long seconds, byte* fields);

    [LibraryImport(Library, EntryPoint = "strftime_l")]
    public static partial nint FormatTime(Span<byte> buffer, nint size, byte* format, byte* fields, nint locale);

    [LibraryImport(Library, EntryPoint = "ttyname")]
    public static partial byte* GetTerminalName(int descriptor);

    [LibraryImport(Library, EntryPoint = "setsid")]
    public static partial int CreateSession();

    [LibraryImport(Library, EntryPoint = "btowc")]
    public static partial int Widen(int item);

    [LibraryImport(Library, EntryPoint = "regcomp")]
    public static partial int CompileExpression(void* compiled, byte* expression, int flags);

    [LibraryImport(Library, EntryPoint = "regexec")]
    public static partial int MatchExpression(void* compiled, byte* text, nint count, Span<MatchedPart> parts, int flags);

    [LibraryImport(Library, EntryPoint = "regerror")]
    public static partial nint DescribeExpressionError(int error, void* compiled, byte* message, nint size);

    [LibraryImport(Library, EntryPoint = "regfree")]
    public static partial void FreeExpression(void* compiled);

    [LibraryImport(Library, EntryPoint = "strtod", SetLastError = true)]
    public static partial double ParseDouble(byte* text, byte** end);

    [LibraryImport(Library, EntryPoint = "strfromd")]
    public static partial int FormatDouble(Span<byte> buffer, nint size, byte* format, double value);

    [StructLayout(LayoutKind.Sequential)]
    public record struct PollRequest(int Descriptor, short Events, short Ready = 0);

    /// <summary>A <c>sigset_t</c>. Linux uses only its first 64 bits.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 128)]
    public record struct SignalMask(ulong Bits);

    [StructLayout(LayoutKind.Explicit)]
    public struct UserRecord
    {
        [FieldOffset(0)] public byte* Name;
        [FieldOffset(32)] public byte* Home;
    }

    [StructLayout(LayoutKind.Sequential, Size = 120)]
    public record struct FileSystemStatus(long Type, long BlockSize, long Blocks, long Free, long Available);

    [StructLayout(LayoutKind.Sequential)]
    public struct RecordLock
    {
        public short Type;
        public short Whence;
        public long Start;
        public long Length;
        public int Process;
    }
}
