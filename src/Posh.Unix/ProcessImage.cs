using Posh.Text;

namespace Posh.Unix;

/// <summary>What the kernel gave this process when it started, as raw bytes.</summary>
public static unsafe class ProcessImage
{
    private const int LoaderAddress = 7, ExecutableName = 31;

    /// <summary>More stack than this is never used, so that endless recursion ends quickly under <c>ulimit -s unlimited</c>.</summary>
    private const ulong LargestStack = 64 * 1024 * 1024;

    public static ByteString[] Arguments => Copy(Shim.Arguments());

    public static ByteString HostName
    {
        get
        {
            byte* name = stackalloc byte[256];
            return Libc.GetHostName(name, 255) == 0 ? CString.Copy(name) : default;
        }
    }

    /// <summary>The path that the program was started by.</summary>
    public static ByteString StartedAs => CString.Copy((byte*)Libc.GetAuxiliaryValue(ExecutableName));

    /// <summary>It was run as <c>ld.so program</c>, so the kernel takes the loader for the program, and loaded no other.</summary>
    public static bool WasStartedByLoader => Libc.GetAuxiliaryValue(LoaderAddress) == 0;

    /// <summary>Returns the environment, and lets libc see it again now that the runtime has started.</summary>
    public static ByteString[] RestoreEnvironment() => Copy(Shim.Environment());

    /// <summary>A guard for the current stack limit. The kernel puts the program's name at the very top of the stack.</summary>
    public static StackGuard CreateStackGuard() =>
        new(Libc.GetAuxiliaryValue(ExecutableName), (long)Math.Min(Resources.GetLimit(Resource.Stack).Soft, LargestStack));

    private static ByteString[] Copy(byte** items)
    {
        int count = 0;
        while (items[count] != null)
        {
            count++;
        }

        var copies = new ByteString[count];
        for (int i = 0; i < count; i++)
        {
            copies[i] = CString.Copy(items[i]);
        }

        return copies;
    }
}
