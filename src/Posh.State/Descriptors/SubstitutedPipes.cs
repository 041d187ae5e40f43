using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>The shell's ends of the pipes of process substitutions. Programs inherit each until the command that named it ends.</summary>
public sealed class SubstitutedPipes(PrivateDescriptors own)
{
    /// <summary>Far from the numbers that scripts choose.</summary>
    private const int Lowest = 63;

    private List<int>? _open;

    public int Count { get; private set; }

    /// <summary>Returns the number of an inheritable copy, or -1 with the cause in <see cref="Errors.Last"/>.</summary>
    public int Add(PrivateDescriptor end)
    {
        int copy = Descriptor.DuplicatePrivately(end.Number, Lowest) is >= 0 and int high
            ? high
            : Descriptor.DuplicatePrivately(end.Number, PrivateDescriptors.Lowest);
        if (copy >= 0)
        {
            Descriptor.Duplicate(copy, copy);
            (_open ??= []).Add(copy);
            Count++;
        }

        return copy;
    }

    /// <summary>Those that are added from now on are closed when the result is disposed.</summary>
    public Scope BeginScope() => new(this, Count);

    private void CloseTo(int mark)
    {
        while (Count > mark)
        {
            // The script may have closed it, and the shell have taken the number.
            Descriptor.Close(own.Contains(_open![--Count]) ? -1 : _open[Count]);
            _open.RemoveAt(Count);
        }
    }

    public readonly ref struct Scope(SubstitutedPipes pipes, int mark)
    {
        public void Dispose()
        {
            if (pipes.Count > mark)
            {
                pipes.CloseTo(mark);
            }
        }
    }
}
