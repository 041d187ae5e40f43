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

    [StructLayout(LayoutKind.Sequential)]
    public struct Differences
    {
        public ulong Ignore;
        public ulong Restore;
        public ResourceLimit* AddressSpace;
        public DescriptorCopy* Copies;
        public int CopyCount;
        public int Directory;
    }
}
