using Posh.State.Traps;
using Posh.State.Undo;
using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>
/// The descriptors as a script sees them: which are captured in memory, and what each was before it was redirected.
/// Failure is false, with the cause in <see cref="Errors.Last"/>.
/// </summary>
public sealed class DescriptorTable : IUndoable
{
    /// <summary>Only descriptors below this can be captured.</summary>
    public const int Capturable = 10;

    private readonly List<Saved> _saved = [];
    private readonly Capture?[] _captures = new Capture?[Capturable];
    private readonly Undoable<int> _mark = new(0);
    private readonly SubshellStack _subshells;
    private readonly TrapTable _traps;
    private readonly IErrors _errors;

    internal DescriptorTable(SubshellStack subshells, TrapTable traps, IErrors errors) =>
        (_subshells, _traps, _errors, Private) = (subshells, traps, errors, new PrivateDescriptors(errors));

    public PrivateDescriptors Private { get; }

    /// <summary>Makes whoever has read ahead in standard input give back what it has not used.</summary>
    public Action? SettleInput { get; set; }

    /// <summary>The ends of the pipes to the co-process, for <c>&lt;&amp;p</c> and <c>&gt;&amp;p</c>.</summary>
    public (PrivateDescriptor? Output, PrivateDescriptor? Input) Coprocess { get; set; }

    /// <summary>Changes whenever standard input, or the contents of a file, may have changed behind the shell's back.</summary>
    public int InputVersion { get; private set; }

    /// <summary>Standard input is a file that this shell opened for reading, and of which no copy has been made.</summary>
    public bool IsInputUnshared { get; set; }

    /// <summary>A file has been opened with <c>&lt;&gt;</c>, so a write can replace what was read ahead.</summary>
    public bool CanOverwrite { get; set; }

    public int SavedCount => _saved.Count;

    /// <summary>Starts a scope whose redirections are undone when it is disposed.</summary>
    public RedirectionScope BeginScope() => new(this, _saved.Count);

    public bool IsTerminal(int descriptor) =>
        CaptureOf(descriptor) is null && !Private.Contains(descriptor) && Terminal.IsTerminal(descriptor);

    public bool Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return true;
        }

        if (CaptureOf(descriptor) is { } capture
            && !(capture.IsForPipeline && capture.Text.Length + bytes.Length > Descriptor.PipeCapacity))
        {
            capture.Text.Append(bytes);
            return true;
        }

        InputVersion += CanOverwrite ? 1 : 0;
        if (_subshells.IsVirtual && !_subshells.Forker!.IsConcurrent)
        {
            // The signal for a broken pipe or a full file must end the subshell, not the shell that lends it a process.
            SignalSet fatal = SignalSet.Of(Signal.Pipe).With(Signal.FileSize);
            using SignalBlock blocked = Signals.Block(fatal);
            bytes = bytes[Descriptor.Write(descriptor, bytes, _traps.Aborts)..];
            if (bytes.IsEmpty || Errors.Last is not (Errno.BrokenPipe or Errno.FileTooLarge))
            {
                return bytes.IsEmpty;
            }

            Signals.DiscardBlocked(fatal);
        }

        _subshells.RequireProcess();
        return Descriptor.Write(descriptor, bytes, _traps.Aborts) == bytes.Length;
    }

    /// <summary>
    /// Writes to what the descriptor was before the redirections since <paramref name="mark"/>, as a command's trace must.
    /// </summary>
    public void WriteBehind(int mark, int descriptor, ReadOnlySpan<byte> bytes)
    {
        int index = _saved.FindIndex(mark, saved => saved.Target == descriptor);
        if (index < 0)
        {
            Write(descriptor, bytes);
            return;
        }

        _subshells.RequireProcess();
        if (_saved[index].Copy is { } copy)
        {
            Write(copy.Number, bytes);
        }
    }

    public Capture? CaptureOf(int descriptor) => (uint)descriptor < Capturable ? _captures[descriptor] : null;

    /// <summary>Makes <paramref name="target"/> a copy of a descriptor of the script's.</summary>
    public bool Duplicate(int source, int target)
    {
        BeforeUsing(source);
        return Save(target) && (CaptureOf(source) is { } capture ? SetCapture(target, capture) : Overwrite(source, target));
    }

    /// <summary>Call before standard input is copied, replaced, or handed to another process.</summary>
    public void ShareInput()
    {
        if (IsInputUnshared)
        {
            IsInputUnshared = false;
            SettleInput?.Invoke();
        }

        InputVersion++;
    }

    public bool Duplicate(PrivateDescriptor source, int target) => Save(target) && Overwrite(source.Number, target);

    /// <summary>Makes a descriptor that was just opened into <paramref name="target"/>. It is consumed either way.</summary>
    public bool Move(int opened, int target)
    {
        InputVersion++;
        if (opened == target)
        {
            _saved.Add(new Saved(target, null, WasClosed: true, CaptureOf(target)));
            return Overwrite(target, target);
        }

        bool moved = Save(target) && Overwrite(opened, target);
        Descriptor.Close(opened);
        return moved;
    }

    public bool Close(int target)
    {
        bool saved = Save(target);
        if (saved)
        {
            Descriptor.Close(target);
        }

        return saved && SetCapture(target, null);
    }

    /// <summary>Sends standard output to memory, without a system call.</summary>
    public void CaptureOutput(Capture capture)
    {
        _saved.Add(new Saved(Descriptor.StandardOutput, null, WasClosed: false, _captures[Descriptor.StandardOutput]));
        _captures[Descriptor.StandardOutput] = capture;
    }

    /// <summary>Gives the capture a pipe. What a pipeline's command has written so far goes into it.</summary>
    public void OpenPipe(Capture capture)
    {
        if (capture.IsForPipeline)
        {
            Descriptor.Write(capture.WriteEnd!.Number, capture.Text.Span);
            capture.Text.Clear();
        }
        else
        {
            (capture.ReadEnd, capture.WriteEnd) = Private.CreatePipe();
        }
    }

    /// <summary>Points each descriptor that the capture has now at its pipe, until the enclosing scope ends.</summary>
    public void ConnectForNow(Capture capture)
    {
        for (int descriptor = 0; descriptor < Capturable; descriptor++)
        {
            if (_captures[descriptor] == capture && !Duplicate(capture.WriteEnd!, descriptor))
            {
                throw _errors.ResourceError("cannot connect a pipe");
            }
        }
    }

    /// <summary>In a new process, replaces the capture by its pipe, also where a redirection or an inner capture hides it.</summary>
    public void ConnectForGood(Capture capture, int mark)
    {
        for (int descriptor = 0; descriptor < Capturable; descriptor++)
        {
            if (_captures[descriptor] == capture)
            {
                Private.Vacate(descriptor);
                Overwrite(capture.WriteEnd!.Number, descriptor);
            }
        }

        capture.ReadEnd?.Dispose();
        for (int i = mark; i < _saved.Count; i++)
        {
            if (_saved[i].Capture == capture)
            {
                _saved[i].Copy?.Dispose();
                _saved[i] = new Saved(_saved[i].Target, Private.Copy(capture.WriteEnd!.Number), WasClosed: true, null);
            }
        }

        capture.WriteEnd!.Dispose();
    }

    /// <summary>Makes the redirections since <paramref name="mark"/> last.</summary>
    public void Keep(int mark)
    {
        while (_saved.Count > mark)
        {
            _saved[^1].Copy?.Dispose();
            _saved.RemoveAt(_saved.Count - 1);
        }
    }

    public void RestoreTo(int mark)
    {
        while (_saved.Count > mark)
        {
            (int target, PrivateDescriptor? copy, bool wasClosed, Capture? capture) = _saved[^1];
            _saved.RemoveAt(_saved.Count - 1);
            BeforeUsing(target);
            SetCapture(target, capture);
            if (copy is not null)
            {
                Private.Vacate(target);
                Descriptor.Duplicate(copy.Number, target);
                copy.Dispose();
            }
            else if (wasClosed && !Private.Contains(target))
            {
                Descriptor.Close(target);
            }
        }
    }

    void IUndoable.Save()
    {
        _mark.Value = _saved.Count;
        _mark.Save();
    }

    void IUndoable.Restore()
    {
        _mark.Restore();
        RestoreTo(_mark.Value);
    }

    private bool Overwrite(int source, int target) => Descriptor.Duplicate(source, target) && SetCapture(target, null);

    private void BeforeUsing(int descriptor)
    {
        if (descriptor == Descriptor.StandardInput)
        {
            ShareInput();
        }
    }

    private bool Save(int target)
    {
        BeforeUsing(target);
        if (!Private.Vacate(target))
        {
            return false;
        }

        PrivateDescriptor? copy = Private.Copy(target);
        if (copy is null && Errors.Last != Errno.BadDescriptor)
        {
            return false;
        }

        _saved.Add(new Saved(target, copy, WasClosed: copy is null, CaptureOf(target)));
        return true;
    }

    private bool SetCapture(int target, Capture? capture)
    {
        if (target < Capturable)
        {
            _captures[target] = capture;
        }

        return true;
    }

    /// <summary>With no copy and not closed, the real descriptor was left alone and only its capture changed.</summary>
    private readonly record struct Saved(int Target, PrivateDescriptor? Copy, bool WasClosed, Capture? Capture);
}

public readonly ref struct RedirectionScope(DescriptorTable table, int mark)
{
    /// <summary>Makes the scope's redirections last, as <c>exec</c> does.</summary>
    public void Keep() => table.Keep(mark);

    public void Dispose() => table.RestoreTo(mark);
}
