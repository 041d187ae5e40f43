using Posh.State.Traps;
using Posh.State.Undo;
using Posh.Unix;

namespace Posh.State.Descriptors;

/// <summary>
/// The descriptors as a script sees them. The redirections of a virtual subshell, and those of a program, stay pending, so that
/// the shell's own descriptors never change on another's behalf. Failure is false, with the cause in <see cref="Errors.Last"/>.
/// </summary>
public sealed class DescriptorTable : StatePart
{
    private readonly RedirectionLog _log;
    private readonly Undoable<int> _mark = new(0);
    private readonly SubshellStack _subshells;
    private readonly TrapTable _traps;
    private readonly IErrors _errors;
    private List<Capture>? _connected;
    private bool? _mayHoldLock;

    internal DescriptorTable(SubshellStack subshells, TrapTable traps, IErrors errors)
    {
        (_subshells, _traps, _errors, Private) = (subshells, traps, errors, new PrivateDescriptors(errors));
        (_log, Substituted) = (new RedirectionLog(Private), new SubstitutedPipes(Private));
    }

    public PrivateDescriptors Private { get; }

    public SubstitutedPipes Substituted { get; }

    /// <summary>The ends of the pipes to the co-process, for <c>&lt;&amp;p</c> and <c>&gt;&amp;p</c>.</summary>
    public (PrivateDescriptor? Output, PrivateDescriptor? Input) Coprocess { get; set; }

    /// <summary>Changes whenever standard input may have become another file, or may have been read by another process.</summary>
    public int InputVersion { get; private set; }

    /// <summary>Standard input is a file that this shell opened for reading, and of which no copy has been made.</summary>
    public bool IsInputUnshared { get; set; }

    /// <summary>How many redirections are in force.</summary>
    public int SavedCount => _log.Count;

    public bool HasPending => _log.HasPending;

    /// <summary>The shell may have inherited a record lock, which it would lose by closing that file for a subshell.</summary>
    public bool MayHoldLock => _mayHoldLock ??= RecordLocks.AreOnOpenFile();

    /// <summary>A command substitution whose pipe must be read before its processes are waited for. The latest comes first.</summary>
    public Capture? Connected => _connected?.FindLast(capture => capture.ReadEnd is not null);

    /// <summary>Starts a scope whose redirections are undone when it is disposed.</summary>
    public RedirectionScope BeginScope() => new(this, _log.Count);

    /// <summary>The real descriptor behind one of the script's. -1 if it is captured, or known to be closed.</summary>
    public int RealOf(int descriptor) => Resolve(descriptor).Number;

    public bool IsTerminal(int descriptor) => RealOf(descriptor) is >= 0 and int real && Terminal.IsTerminal(real);

    /// <summary>Known only while the redirection is pending.</summary>
    public bool IsNullDevice(int descriptor) => Resolve(descriptor).Binding is { Source: Source.NullDevice };

    /// <summary>The lowest number that is beyond the standard's and not in use. No redirection may be pending.</summary>
    public int FindFree()
    {
        int descriptor = PrivateDescriptors.Lowest;
        while (IsOpen(descriptor))
        {
            descriptor++;
        }

        return descriptor;
    }

    public bool IsCaptured(int descriptor) => Resolve(descriptor).Capture is not null;

    public bool IsOpen(int descriptor) =>
        Resolve(descriptor) is var resolved && (resolved.Capture is not null || Descriptor.IsOpen(resolved.Number));

    /// <summary>Whether the script opened it the other way. What it inherited is no mistake of its own, whatever the mode.</summary>
    public bool IsMisdirected(int descriptor, bool writing) =>
        Resolve(descriptor) is var resolved && _log.IsOpenedByScript(resolved) && !Descriptor.Allows(resolved.Number, writing);

    public bool Write(int descriptor, ReadOnlySpan<byte> bytes) => WriteBehind(_log.Count, descriptor, bytes);

    /// <summary>
    /// Writes to what the descriptor was before the redirections since <paramref name="mark"/>, as a command's trace must.
    /// </summary>
    public bool WriteBehind(int mark, int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (_subshells.IsVirtual && !bytes.IsEmpty)
        {
            bytes = bytes[VirtualOutput.Write(_log.Resolve(descriptor, mark), bytes, _traps, isForSubshell: true)..];
        }

        if (bytes.IsEmpty)
        {
            return true;
        }

        _subshells.RequireProcess();
        return Descriptor.Write(_log.Resolve(descriptor, mark).Number, bytes, _traps.Aborts) == bytes.Length;
    }

    /// <summary>Writes to standard output what it takes without blocking or raising a signal, and returns how much that was.</summary>
    public int WriteAtOnce(ReadOnlySpan<byte> bytes) =>
        VirtualOutput.Write(Resolve(Descriptor.StandardOutput), bytes, _traps, _subshells.IsVirtual);

    /// <summary>Call before each redirection, and pass the result on to it: whether it can stay pending for a program.</summary>
    public bool Prepare(int target, bool isForProgram)
    {
        bool canBePending = (isForProgram || _subshells.IsVirtual) && target < PrivateDescriptors.Lowest && !Private.AreCrowded;
        if (!canBePending)
        {
            ApplyPending();
        }

        return canBePending && isForProgram;
    }

    /// <summary>Makes <paramref name="target"/> a copy of a descriptor of the script's.</summary>
    public bool Duplicate(int source, int target, bool isForProgram = false)
    {
        BeforeUsing(source);
        return Add(new Binding(target, Source.Copy) { Original = source }, isForProgram);
    }

    /// <summary>The source must stay open while the redirection is pending.</summary>
    public bool Duplicate(PrivateDescriptor source, int target, bool isForProgram = false) =>
        Add(new Binding(target, Source.Borrowed) { File = source }, isForProgram);

    public bool Close(int target, bool isForProgram = false) => Add(new Binding(target, Source.Nothing), isForProgram);

    /// <summary>Makes a descriptor that was just opened into <paramref name="target"/>. It is consumed either way.</summary>
    public bool Move(int opened, int target, bool isForProgram = false, bool isNullDevice = false)
    {
        Source source = isNullDevice ? Source.NullDevice : Source.File;
        if (isForProgram || _subshells.IsVirtual)
        {
            return Private.Adopt(opened) is { } file && Add(new Binding(target, source) { File = file }, isForProgram);
        }

        BeforeUsing(target);
        bool moved = _log.AddApplied(new Binding(target, source), opened);
        if (opened != target)
        {
            Descriptor.Close(opened);
        }

        return moved;
    }

    /// <summary>Sends a virtual subshell's standard output to memory, without a system call.</summary>
    public void CaptureOutput(Capture capture) =>
        _log.AddPending(new Binding(Descriptor.StandardOutput, Source.Capture) { Capture = capture });

    /// <summary>Call before standard input is copied, replaced, or handed to another process.</summary>
    public void ShareInput()
    {
        if (IsInputUnshared)
        {
            IsInputUnshared = false;
            Contact.Note();
        }

        InputVersion++;
    }

    /// <summary>The captures that could be written to when there were <paramref name="mark"/> redirections.</summary>
    public List<Capture> CapturesAt(int mark)
    {
        List<Capture> captures = [];
        for (int descriptor = 0; descriptor < PrivateDescriptors.Lowest; descriptor++)
        {
            if (_log.Resolve(descriptor, mark).Capture is { } capture && !captures.Contains(capture))
            {
                captures.Add(capture);
            }
        }

        return captures;
    }

    /// <summary>Whether standard output then went where no other process sees it.</summary>
    public bool IsOutputUnseenAt(int mark) => _log.Resolve(Descriptor.StandardOutput, mark).IsUnseen;

    /// <summary>Whether standard output then went to a process that may be slow to take it.</summary>
    public bool HasReaderAt(int mark) =>
        _log.Resolve(Descriptor.StandardOutput, mark) is { IsUnseen: false } output
        && FileSystem.TryGetStatus(output.Number, out FileStatus status) && status.Type is FileType.Fifo or FileType.Socket;

    /// <summary>Whether a few messages could then be written to standard error without waiting.</summary>
    public bool TakesErrorsAt(int mark) =>
        _log.Resolve(Descriptor.StandardError, mark) is var error && (error.IsUnseen || Descriptor.IsReadyForOutput(error.Number));

    /// <summary>Whether a redirection since <paramref name="mark"/> holds a file open, and with it perhaps a lock.</summary>
    public bool HoldsFileSince(int mark)
    {
        while (mark < _log.Count && _log[mark].Source != Source.File)
        {
            mark++;
        }

        return mark < _log.Count;
    }

    /// <summary>Whether the descriptor is that file, or will be again when redirections are undone.</summary>
    public bool Holds(int descriptor, FileStatus file) => Enumerable.Range(0, _log.Count + 1).Any(mark =>
        FileSystem.TryGetStatus(_log.Resolve(descriptor, mark).Number, out FileStatus status) && status.IsSameFile(file));

    /// <summary>Whether one of a subshell's lasting redirections has replaced another, whose file a process would have closed.</summary>
    public bool HidesOpenFile(int mark, int end) => _log.HidesOpenFile(mark, end);

    /// <summary>Readies a capture for a process to write to.</summary>
    public void Connect(Capture capture)
    {
        if (capture.IsForPipeline)
        {
            capture.Flush();
        }
        else if (capture.WriteEnd is null)
        {
            capture.OpenPipe(Private);
            (_connected ??= []).RemoveAll(earlier => earlier.ReadEnd is null || earlier == capture);
            _connected.Add(capture);
        }
    }

    /// <summary>What a program's process must do to get the descriptors that the script sees.</summary>
    public DescriptorCopy[] PrepareForProgram()
    {
        if (_subshells.IsVirtual)
        {
            CapturesAt(_log.Count).ForEach(Connect);
        }

        return _log.ListPending();
    }

    /// <summary>Makes the process's descriptors what the script sees, in a process of its own if it is a virtual subshell.</summary>
    public void ApplyPending()
    {
        _subshells.RequireProcess();
        if (_log.HasPending)
        {
            Apply(_log.Count);
        }
    }

    /// <summary>Makes the redirections that were kept for a program the shell's own, or its virtual subshell's.</summary>
    public void ReclaimFromProgram()
    {
        for (int i = _log.Count - 1; i >= 0 && _log[i].IsForProgram; i--)
        {
            _log[i].IsForProgram = false;
        }

        if (!_subshells.IsVirtual)
        {
            ApplyPending();
        }
    }

    /// <summary>Call in a subshell's new process. A program that it is about to start keeps its redirections to itself.</summary>
    /// <param name="start">Where the subshell's redirections begin.</param>
    /// <param name="end">Those from here on belong to inner virtual subshells.</param>
    public void ApplyForSubshell(int start, int end)
    {
        // It never undoes those around it, and a copy of what they replaced could keep a pipe open.
        _log.Keep(0, start);
        while (end > start && _log[end - 1].IsForProgram)
        {
            end--;
        }

        Apply(end);
    }

    /// <summary>Makes the redirections since <paramref name="mark"/> last, so that no copy keeps open what they replaced.</summary>
    public void MakeLasting(int mark) => _log.Keep(mark, _log.Count);

    public void RestoreTo(int mark)
    {
        while (_log.Count > mark)
        {
            BeforeUsing(_log[_log.Count - 1].Target);
            _log.UndoLast();
        }
    }

    public override void Save()
    {
        _mark.Value = _log.Count;
        _mark.Save();
    }

    public override void Restore()
    {
        _mark.Restore();
        RestoreTo(_mark.Value);
    }

    private Resolved Resolve(int descriptor) => _log.Resolve(descriptor, _log.Count);

    private void Apply(int count)
    {
        ShareInput();
        if (!_log.Apply(count))
        {
            throw _errors.ResourceError("cannot redirect");
        }
    }

    private bool Add(Binding binding, bool isForProgram)
    {
        BeforeUsing(binding.Target);
        if (!isForProgram && !_subshells.IsVirtual)
        {
            return _log.AddApplied(binding, binding.Original);
        }

        binding.IsForProgram = isForProgram;
        _log.AddPending(binding);
        return true;
    }

    private void BeforeUsing(int descriptor)
    {
        if (descriptor == Descriptor.StandardInput)
        {
            ShareInput();
        }
    }
}

public readonly ref struct RedirectionScope(DescriptorTable table, int mark)
{
    /// <summary>Makes the scope's redirections last, as <c>exec</c> does.</summary>
    public void Keep() => table.MakeLasting(mark);

    public void Dispose() => table.RestoreTo(mark);
}
