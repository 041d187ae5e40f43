using Posh.Runtime.Descriptors;
using Posh.Runtime.Evaluation;
using Posh.Runtime.Jobs;
using Posh.Runtime.Traps;
using Posh.Runtime.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Subshells;

internal enum SubshellState : byte
{
    /// <summary>It runs in its parent's process, and everything it changes will be undone.</summary>
    Virtual,

    /// <summary>It is starting its last command, which needs no subshell process around it.</summary>
    Delegating,

    /// <summary>This process is the subshell.</summary>
    Forked,
}

/// <summary>One subshell, and all that must be put back if it ends without a process of its own.</summary>
internal sealed class SubshellFrame(ShellEnvironment shell, Command body, Capture? output, Job? job)
{
    private readonly ShellOptions _options = shell.Options;
    private readonly PositionalParameters _positional = shell.Positional;
    private readonly int _status = shell.Status;
    private readonly Command? _current = shell.Current;
    private readonly ByteString _workingDirectory = shell.WorkingDirectory;
    private readonly ControlState _control = shell.Calls.Control;
    private readonly RunningTrap? _runningTrap = shell.Traps.Runner.Running;
    private readonly Dictionary<ByteString, ByteString>? _locations = shell.Search.Locations;
    private readonly int _optionOffset = shell.Variables.OptionOffset;
    private readonly int _fieldMark = shell.Expander.Fields.Count;
    private readonly int _localMark = shell.Calls.LocalCount;
    private readonly int _functionMark = shell.Commands.UndoCount;

    public Command Body { get; } = body;

    public Command? OuterBody { get; } = shell.Subshells.Body;

    public Capture? Output { get; } = output;

    /// <summary>The job that its processes join. A pipeline or an asynchronous list supplies one; otherwise it is made on demand.</summary>
    public Job? Job { get; set; } = job;

    public bool IsPartOfJob { get; } = job is not null;

    /// <summary>Other commands cannot start until it ends or forks, so it must not wait for anything.</summary>
    public bool IsConcurrent { get; init; }

    public SubshellState State { get; set; }

    public UndoLog.Mark VariableMark { get; set; }

    public int SavedDescriptorMark { get; } = shell.Descriptors.SavedCount;

    public long PrivateDescriptorMark { get; } = shell.Descriptors.Private.Serial;

    /// <summary>The working directory to return to, if <c>cd</c> has run.</summary>
    public PrivateDescriptor? OldDirectory { get; set; }

    public void Undo()
    {
        shell.Descriptors.RestoreTo(SavedDescriptorMark);
        shell.Calls.RestoreLocalsTo(_localMark);
        shell.Variables.Undo.RollBack(VariableMark, shell.Variables);
        shell.Commands.RollBackTo(_functionMark);
        shell.Expander.Fields.Truncate(_fieldMark);
        shell.Output.Clear();
        (shell.Options, shell.Positional, shell.Status, shell.Current) = (_options, _positional, _status, _current);
        (shell.Calls.Control, shell.Traps.Runner.Running) = (_control, _runningTrap);
        (shell.WorkingDirectory, shell.Search.Locations, shell.Variables.OptionOffset) = (_workingDirectory, _locations, _optionOffset);
        using PrivateDescriptor? directory = OldDirectory;
        if (directory is not null && !Unix.FileSystem.ChangeDirectory(directory.Number))
        {
            // To go on in the wrong directory could do any harm.
            shell.Diagnostics.ResourceError("cannot return to the working directory");
            Unix.Processes.Exit(ExitStatus.Misuse);
        }
    }
}
