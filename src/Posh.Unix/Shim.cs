using System.Runtime.InteropServices;

namespace Posh.Unix;

/// <summary>The functions of shim.c. They exist only in the native binary.</summary>
internal static unsafe partial class Shim
{
    private const string Library = "shim";

    [LibraryImport(Library, EntryPoint = "shim_arguments")]
    public static partial byte** Arguments();

    [LibraryImport(Library, EntryPoint = "shim_environment")]
    public static partial byte** Environment();

    [LibraryImport(Library, EntryPoint = "shim_pending")]
    public static partial ulong* Pending();

    [LibraryImport(Library, EntryPoint = "shim_set_disposition", SetLastError = true)]
    public static partial int SetDisposition(int signal, int disposition);

    [LibraryImport(Library, EntryPoint = "shim_is_ignored")]
    public static partial int IsIgnored(int signal);

    [LibraryImport(Library, EntryPoint = "shim_open", SetLastError = true)]
    public static partial int Open(int directory, byte* path, int flags, int mode, ulong interrupts);

    [LibraryImport(Library, EntryPoint = "shim_spawn", SetLastError = true)]
    public static partial int Spawn(byte* path, byte** arguments, byte** environment, Differences* differences);

    [LibraryImport(Library, EntryPoint = "shim_report")]
    public static partial void Report();

    [LibraryImport(Library, EntryPoint = "shim_set_recorder")]
    public static partial void SetRecorder(int index, int socket);

    [LibraryImport(Library, EntryPoint = "shim_report_at_end")]
    public static partial void ReportAtEnd(int* shellHasEnded);

    [LibraryImport(Library, EntryPoint = "shim_expect_heir")]
    public static partial void ExpectHeir();

    [LibraryImport(Library, EntryPoint = "shim_relay")]
    public static partial int Relay(int child);

    [LibraryImport(Library, EntryPoint = "shim_ticks")]
    [SuppressGCTransition]
    public static partial long Ticks();

    [StructLayout(LayoutKind.Sequential)]
    public struct Differences
    {
        public ulong Ignore;
        public ulong Restore;
        public ResourceLimit* AddressSpace;
        public DescriptorCopy* Copies;
        public int CopyCount;
        public int Directory;
        public int CreationMask;
    }
}
