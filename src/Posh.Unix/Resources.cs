using System.Runtime.InteropServices;

namespace Posh.Unix;

public enum Resource
{
    ProcessorTime = 0,
    FileSize = 1,
    Data = 2,
    Stack = 3,
    Core = 4,
    ResidentSet = 5,
    Processes = 6,
    OpenFiles = 7,
    LockedMemory = 8,
    AddressSpace = 9,
    FileLocks = 10,
    RealTimePriority = 14,
}

[StructLayout(LayoutKind.Sequential)]
public readonly record struct ResourceLimit(ulong Soft, ulong Hard)
{
    public const ulong Unlimited = ulong.MaxValue;
}

public readonly record struct ProcessorTime(TimeSpan User, TimeSpan System);

/// <summary>This process's resource limits and usage.</summary>
public static class Resources
{
    public static ProcessorTime OwnTime => TimeOf(0);

    /// <summary>The time of the children that were waited for.</summary>
    public static ProcessorTime ChildrenTime => TimeOf(-1);

    /// <summary>A filter can refuse the question. The stack is then taken to be as usual, and the rest to have no limit.</summary>
    public static ResourceLimit GetLimit(Resource resource) => TryGetLimit(resource, out ResourceLimit limit)
        ? limit
        : new ResourceLimit(resource == Resource.Stack ? 8 << 20 : ResourceLimit.Unlimited, ResourceLimit.Unlimited);

    public static bool TryGetLimit(Resource resource, out ResourceLimit limit) => Libc.GetLimit((int)resource, out limit) == 0;

    public static bool SetLimit(Resource resource, ResourceLimit limit) => Libc.SetLimit((int)resource, limit) == 0;

    private static ProcessorTime TimeOf(int who)
    {
        Span<long> usage = stackalloc long[18];
        _ = Libc.GetUsage(who, usage);
        return new ProcessorTime(TimeSpan.FromSeconds(usage[0], 0, usage[1]), TimeSpan.FromSeconds(usage[2], 0, usage[3]));
    }
}
