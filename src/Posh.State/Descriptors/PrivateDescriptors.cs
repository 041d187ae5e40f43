using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>A descriptor of the shell's own. Its number changes if a script wants that number, so never keep a copy of it.</summary>
public sealed class PrivateDescriptor : IDisposable
{
    private readonly List<PrivateDescriptor> _owner;

    internal PrivateDescriptor(List<PrivateDescriptor> owner, int number, long serial) =>
        (_owner, Number, Serial) = (owner, number, serial);

    /// <summary>-1 once it is closed.</summary>
    public int Number
    {
        get;
        internal set
        {
            field = value;
            Renumbered?.Invoke(value);
        }
    }

    /// <summary>For one that a signal handler uses.</summary>
    public Action<int>? Renumbered { get; set; }

    public bool IsOpen => Number >= 0;

    /// <summary>Subshells keep it. They close every other descriptor that the shell opened before them.</summary>
    public bool IsForSubshells { get; set; }

    /// <summary>No command owns it, so it lasts as long as the subshell that opened it.</summary>
    public bool IsPerProcess { get; set; }

    internal long Serial { get; }

    public void Dispose()
    {
        if (IsOpen)
        {
            Descriptor.Close(Number);
            Number = -1;
            _owner.RemoveAt(_owner.LastIndexOf(this));
        }
    }
}

/// <summary>The descriptors that the shell has open for itself. Scripts cannot see them, and programs do not inherit them.</summary>
public sealed class PrivateDescriptors
{
    /// <summary>Scripts are promised 0 to 9.</summary>
    public const int Lowest = 10;

    /// <summary>More than any one step of a virtual subshell opens.</summary>
    private const int Margin = 32;

    private readonly List<PrivateDescriptor> _open = [];
    private readonly IErrors _errors;
    private ulong? _limit;
    private int _lastNumber = Lowest;

    internal PrivateDescriptors(IErrors errors) => _errors = errors;

    /// <summary>The number of descriptors ever adopted, which orders them in time.</summary>
    public long Serial { get; private set; }

    /// <summary>The limit on open files is near. The system gives out the lowest free number, so the last one tells.</summary>
    public bool AreCrowded =>
        _lastNumber < Lowest || (ulong)(_lastNumber + Margin) > (_limit ??= Resources.GetLimit(Resource.OpenFiles).Soft);

    /// <summary>
    /// Takes over a close-on-exec descriptor.
    /// Gives null for -1, or if there is no room, with the cause in <see cref="Errors.Last"/>.
    /// </summary>
    public PrivateDescriptor? Adopt(int descriptor)
    {
        if (descriptor is < 0 or >= Lowest)
        {
            return Register(descriptor);
        }

        PrivateDescriptor? copy = Copy(descriptor);
        Descriptor.Close(descriptor);
        return copy;
    }

    public PrivateDescriptor? Copy(int descriptor) => Register(Duplicate(descriptor));

    public (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd) CreatePipe() =>
        TryCreatePipe() ?? throw _errors.ResourceError("cannot make a pipe");

    public (PrivateDescriptor ReadEnd, PrivateDescriptor WriteEnd)? TryCreatePipe()
    {
        if (!Descriptor.CreatePipe(out int first, out int second))
        {
            return null;
        }

        (PrivateDescriptor? readEnd, PrivateDescriptor? writeEnd) = (Adopt(first), Adopt(second));
        if (readEnd is not null && writeEnd is not null)
        {
            return (readEnd, writeEnd);
        }

        readEnd?.Dispose();
        writeEnd?.Dispose();
        Errors.Last = Errno.TooManyOpenFiles;
        return null;
    }

    public bool Contains(int number) => Find(number) is not null;

    internal void ForgetLimit() => _limit = null;

    /// <summary>Frees a number for a script to use.</summary>
    internal bool Vacate(int number)
    {
        if (Find(number) is not { } occupant)
        {
            return true;
        }

        int moved = Duplicate(number);
        if (moved >= 0)
        {
            occupant.Number = moved;
            Descriptor.Close(number);
        }

        return moved >= 0;
    }

    /// <summary>In a new process, closes what belongs to the commands around its subshell.</summary>
    public void CloseOlderThan(long serial)
    {
        for (int i = _open.Count - 1; i >= 0; i--)
        {
            if (_open[i].Serial <= serial && !_open[i].IsForSubshells)
            {
                _open[i].Dispose();
            }
        }
    }

    /// <summary>At the end of a virtual subshell, closes what its process would have taken with it.</summary>
    public void CloseOwnSince(long serial)
    {
        for (int i = _open.Count - 1; i >= 0 && _open[i].Serial > serial; i--)
        {
            if (_open[i].IsPerProcess)
            {
                _open[i].Dispose();
            }
        }
    }

    /// <summary>Under a very low limit, any number above the standard three will do.</summary>
    private static int Duplicate(int descriptor) =>
        Descriptor.DuplicatePrivately(descriptor, Lowest) is var copy && (copy >= 0 || Errors.Last == Errno.BadDescriptor)
            ? copy
            : Descriptor.DuplicatePrivately(descriptor, Descriptor.StandardError + 1);

    private PrivateDescriptor? Find(int number)
    {
        for (int i = number > Descriptor.StandardError ? _open.Count - 1 : -1; i >= 0; i--)
        {
            if (_open[i].Number == number)
            {
                return _open[i];
            }
        }

        return null;
    }

    private PrivateDescriptor? Register(int number)
    {
        if (number < 0)
        {
            return null;
        }

        _lastNumber = number;
        _open.Add(new PrivateDescriptor(_open, number, ++Serial));
        return _open[^1];
    }
}
