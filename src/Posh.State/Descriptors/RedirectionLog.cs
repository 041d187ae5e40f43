using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>
/// The redirections in force, oldest first. The older ones are applied: the process's descriptors have been changed. The rest are
/// pending: they exist only here, until a new process applies them. Failure is false, with the cause in <see cref="Errors.Last"/>.
/// </summary>
internal sealed class RedirectionLog(PrivateDescriptors own)
{
    private readonly List<Binding> _bindings = [];
    private int _applied;

    /// <summary>A bit for each of the first descriptors that is a file that the script opened, or a copy of one.</summary>
    private ulong _openedByScript;

    public int Count => _bindings.Count;

    public bool HasPending => _applied < _bindings.Count;

    public Binding this[int index] => _bindings[index];

    /// <summary>What the descriptor was when there were <paramref name="mark"/> redirections.</summary>
    public Resolved Resolve(int descriptor, int mark)
    {
        for (int i = mark - 1; i >= _applied; i--)
        {
            Binding binding = _bindings[i];
            if (binding.Target == descriptor)
            {
                if (binding.Source != Source.Copy)
                {
                    return new Resolved(binding.File?.Number ?? -1, binding);
                }

                descriptor = binding.Original;
            }
        }

        for (int i = mark; i < _applied; i++)
        {
            if (_bindings[i].Target == descriptor)
            {
                return new Resolved(_bindings[i].Replaced?.Number ?? -1);
            }
        }

        return new Resolved(own.Contains(descriptor) ? -1 : descriptor);
    }

    public bool IsOpenedByScript(Resolved resolved) =>
        resolved.Binding is { } binding ? binding.Source is Source.File or Source.NullDevice : IsOpenedByScript(resolved.Number);

    public bool HidesOpenFile(int start, int end)
    {
        while (end > start && !_bindings[end - 1].IsLasting)
        {
            end--;
        }

        for (int i = start; i < end - 1; i++)
        {
            bool isHidden = _bindings[i].Source is Source.File or Source.Borrowed;
            for (int descriptor = 0; isHidden && descriptor < PrivateDescriptors.Lowest; descriptor++)
            {
                isHidden = Resolve(descriptor, end).Binding != _bindings[i];
            }

            if (isHidden)
            {
                return true;
            }
        }

        return false;
    }

    public void AddPending(Binding binding) => _bindings.Add(binding);

    /// <summary>Applies a redirection at once, from a real descriptor. There must be none pending.</summary>
    public bool AddApplied(Binding binding, int number)
    {
        // A file that was opened at the very target shows that it was closed.
        if (number != binding.Target && !Save(binding))
        {
            return false;
        }

        _bindings.Add(binding);
        _applied++;
        return Overwrite(binding, binding.File?.Number ?? number);
    }

    /// <summary>Applies those that are pending among the first <paramref name="count"/>.</summary>
    public bool Apply(int count)
    {
        // Each capture loses its pipe as it is applied, so this is found out first.
        bool[] lacksPipe = new bool[Math.Max(count - _applied, 0)];
        for (int i = 0; i < lacksPipe.Length; i++)
        {
            lacksPipe[i] = LacksPipe(_applied + i);
        }

        foreach (bool closes in lacksPipe)
        {
            // Saving can move a descriptor of the shell's own, so the number is read afresh.
            Binding binding = _bindings[_applied];
            if (!Save(binding) || !Overwrite(binding, closes ? -1 : binding.Number))
            {
                return false;
            }

            _applied++;
            binding.Release();
            binding.Capture?.Dispose();
        }

        return true;
    }

    /// <summary>What a child must do to apply those that are pending.</summary>
    public DescriptorCopy[] ListPending()
    {
        DescriptorCopy[] copies = HasPending ? new DescriptorCopy[Count - _applied] : [];
        for (int i = 0; i < copies.Length; i++)
        {
            Binding binding = _bindings[_applied + i];
            copies[i] = new DescriptorCopy(LacksPipe(_applied + i) ? -1 : binding.Number, binding.Target);
        }

        return copies;
    }

    public void Keep(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            _bindings[i].IsLasting = true;
            _bindings[i].Replaced?.Dispose();
        }
    }

    public void UndoLast()
    {
        Binding binding = _bindings[^1];
        _bindings.RemoveAt(_bindings.Count - 1);
        if (_applied <= _bindings.Count)
        {
            binding.Release();
            return;
        }

        _applied--;
        if (binding.IsLasting)
        {
            return;
        }

        NoteOpenedByScript(binding.Target, binding.WasOpenedByScript);
        if (binding.Replaced is { } copy)
        {
            own.Vacate(binding.Target);
            Descriptor.Duplicate(copy.Number, binding.Target);
            copy.Dispose();
        }
        else if (!own.Contains(binding.Target))
        {
            Descriptor.Close(binding.Target);
        }
    }

    /// <summary>A capture gets no pipe if later redirections hide it. Nor, then, can it be copied on the way.</summary>
    private bool LacksPipe(int index) => Resolve(_bindings[index].Target, index + 1).Capture is { WriteEnd: null or { Number: < 0 } };

    private bool Save(Binding binding) =>
        own.Vacate(binding.Target)
        && (binding.IsLasting || (binding.Replaced = own.Copy(binding.Target)) is not null || Errors.Last == Errno.BadDescriptor);

    private bool Overwrite(Binding binding, int number)
    {
        binding.WasOpenedByScript = IsOpenedByScript(binding.Target);
        NoteOpenedByScript(binding.Target, binding.Source is Source.File or Source.NullDevice || IsOpenedByScript(binding.Original));
        if (number < 0)
        {
            Descriptor.Close(binding.Target);
        }

        return number < 0 || Descriptor.Duplicate(number, binding.Target);
    }

    private bool IsOpenedByScript(int descriptor) => (_openedByScript & BitOf(descriptor)) != 0;

    private void NoteOpenedByScript(int descriptor, bool isOpened) =>
        _openedByScript = isOpened ? _openedByScript | BitOf(descriptor) : _openedByScript & ~BitOf(descriptor);

    private static ulong BitOf(int descriptor) => (uint)descriptor < 64 ? 1UL << descriptor : 0;
}
