using Posh.State.Descriptors;
using Posh.Syntax;
using Posh.Unix;

namespace Posh.State;

/// <summary>The limits that <c>ulimit</c> shows and sets.</summary>
public sealed class ResourceLimits(ParserOptions parsing, PrivateDescriptors descriptors)
{
    private bool? _areTight;
    private ulong? _fileSize;
    private long _tick;

    /// <summary>
    /// The limit of <c>ulimit -v</c>, if that has run. The collector has reserved far more addresses than it uses, so
    /// the shell could not live under it. It is put on each program as that starts, and on the shell's heap.
    /// </summary>
    public ResourceLimit? AddressSpace { get; private set; }

    /// <summary>Even a short subshell could meet a limit, which must then end it and not the shell.</summary>
    public bool AreTight
    {
        get
        {
            ForgetIfOld();
            return descriptors.AreCrowded || (_areTight ??= IsTimeTight() || Get(Resource.Stack).Soft < 1 << 20
                || Math.Min(Get(Resource.AddressSpace).Soft, Get(Resource.Data).Soft) < 512 << 20);
        }
    }

    public ulong FileSize
    {
        get
        {
            ForgetIfOld();
            return _fileSize ??= Get(Resource.FileSize).Soft;
        }
    }

    /// <summary>Call after a program has run. Like <c>prlimit</c>, it may have changed the shell's limits.</summary>
    public void Forget()
    {
        (_areTight, _fileSize) = (null, null);
        descriptors.ForgetLimit();
    }

    public ResourceLimit Get(Resource resource) =>
        (resource == Resource.AddressSpace ? AddressSpace : null) ?? Resources.GetLimit(resource);

    /// <summary>Failure is false, with the cause in <see cref="Errors.Last"/>.</summary>
    public bool Set(Resource resource, ResourceLimit limit)
    {
        Forget();
        if (resource == Resource.AddressSpace)
        {
            return SetAddressSpace(limit);
        }

        if (!Resources.SetLimit(resource, limit))
        {
            return false;
        }

        // The room for a larger stack is set aside only when a program starts.
        if (resource == Resource.Stack)
        {
            parsing.Stack = parsing.Stack.Tighter(ProcessImage.CreateStackGuard());
        }

        return true;
    }

    /// <summary>Any process may change them at any time.</summary>
    private void ForgetIfOld()
    {
        if (Environment.TickCount64 is var now && now != _tick)
        {
            _tick = now;
            Forget();
        }
    }

    /// <summary>The time of every virtual subshell counts against the shell, so together they get only a hundredth of it.</summary>
    private bool IsTimeTight() =>
        Get(Resource.ProcessorTime).Soft is not ResourceLimit.Unlimited and var seconds
        && (seconds < 10 || (Resources.OwnTime is var (user, system) && (user + system).TotalSeconds * 100 > seconds));

    private bool SetAddressSpace(ResourceLimit limit)
    {
        Errors.Last = limit.Soft > limit.Hard ? Errno.Invalid
            : limit.Hard > Get(Resource.AddressSpace).Hard && !Identity.Current.IsRoot ? Errno.NotPermitted
            : Errno.None;
        ResourceLimit actual = Resources.GetLimit(Resource.AddressSpace);
        if (Errors.Last != Errno.None
            || (limit.Hard > actual.Hard && !Resources.SetLimit(Resource.AddressSpace, actual with { Hard = limit.Hard })))
        {
            return false;
        }

        AddressSpace = limit;

        // A shell that started under a limit has a heap limit to match already.
        if (actual.Soft == ResourceLimit.Unlimited)
        {
            const ulong Headroom = 16 << 20;
            AppContext.SetData("GCHeapHardLimit", Math.Clamp(limit.Soft, (2 * (ulong)GC.GetTotalMemory(false)) + Headroom, 1UL << 40));
            TryRefreshHeapLimit();
        }

        return true;
    }

    private static void TryRefreshHeapLimit()
    {
        try
        {
            GC.RefreshMemoryLimit();
        }
        catch (InvalidOperationException)
        {
            // The heap is above the limit already. Programs still get it.
        }
    }
}
