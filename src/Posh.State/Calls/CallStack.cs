using System.Runtime.InteropServices;
using Posh.State.Options;
using Posh.State.Undo;
using Posh.State.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.State.Calls;

/// <summary>What surrounds the current command. Whoever catches an error must put it back.</summary>
/// <param name="Loops">The loops that <c>break</c> can leave.</param>
/// <param name="Conditions">The places around it where <c>set -e</c> is ignored.</param>
/// <param name="Scripts">The <c>eval</c>s, dot files and trap actions under way.</param>
/// <param name="HasLoopOutside">There is a loop around the subshell.</param>
public record struct ControlState(int Loops, int Conditions, int Scripts, bool HasLoopOutside);

/// <summary>A function or dot file that is running, and what its caller had.</summary>
public readonly record struct CallFrame(ByteString Name, bool IsFunction, Command? Caller, int Loops, int LocalMark);

/// <summary>The trap action under way: the <c>$?</c> that it interrupted, and how many calls deep that was.</summary>
public readonly record struct RunningTrap(int StatusBefore, int CallDepth);

/// <summary>Function calls and dot files, with their local variables.</summary>
public sealed class CallStack : StatePart
{
    public const int MaxDepth = 10_000;

    private readonly List<CallFrame> _frames = [];
    private readonly SavedVariables _locals = new();
    private readonly SavedVariables _temporary = new();
    private readonly Undoable<Undone> _state = new(default);
    private readonly VariableTable _variables;
    private readonly Undoable<Command?> _current;
    private readonly IErrors _errors;

    /// <summary>Where the innermost function's locals start, or -1 outside any function.</summary>
    private int _localMark = -1;

    internal CallStack(VariableTable variables, Undoable<Command?> current, IErrors errors) =>
        (_variables, _current, _errors) = (variables, current, errors);

    public ref ControlState Control => ref _state.Value.Control;

    /// <summary>Where <c>exit</c> and <c>return</c> find their default status.</summary>
    public ref RunningTrap? Trap => ref _state.Value.Trap;

    public int TemporaryCount => _temporary.Count;

    public ReadOnlySpan<CallFrame> Frames => CollectionsMarshal.AsSpan(_frames);

    public bool IsInFunction => _localMark >= 0 || _state.Value.StaysInFunction;

    /// <summary>Whether a dot file is being read that was called when there were so many frames, or later.</summary>
    public bool HasFileSince(int mark) => _frames.FindIndex(mark, frame => !frame.IsFunction) >= 0;

    /// <summary>The variable gets its present state back when the innermost function returns. False if it is local already.</summary>
    public bool MakeLocal(Variable variable)
    {
        bool isNew = !IsLocal(variable);
        if (isNew)
        {
            _locals.Push(variable);
        }

        return isNew;
    }

    public bool IsLocal(Variable variable) => IsInFunction && _locals.Find(variable, Math.Max(_localMark, 0)) >= 0;

    /// <summary>Whether a local variable of any function hides the global one.</summary>
    public bool IsHidden(Variable variable) => _locals.Find(variable, 0) >= 0;

    /// <summary>Brings out a hidden global variable, and when called again puts it back. A subshell cannot undo this.</summary>
    public void SwapWithGlobal(Variable variable) => _locals.Swap(_locals.Find(variable, 0), _variables);

    /// <summary>The options are to be these again when the innermost function returns.</summary>
    public void MakeOptionsLocal(ShellOptions options)
    {
        int depth = _frames.FindLastIndex(frame => frame.IsFunction) + 1;
        if (_state.Value.Options?.Depth != depth)
        {
            _state.Value.Options = new LocalOptions(options, depth, _state.Value.Options);
        }
    }

    /// <summary>The options that the function which is returning has saved, if any.</summary>
    public ShellOptions? TakeLocalOptions()
    {
        if (_state.Value.Options is not { } saved || saved.Depth != _frames.Count)
        {
            return null;
        }

        _state.Value.Options = saved.Outer;
        return saved.Options;
    }

    /// <summary>Saves a variable that is about to be assigned for the length of one command.</summary>
    public void MakeTemporary(Variable variable) => _temporary.Push(variable);

    public void RestoreTemporaryTo(int count) => _temporary.RestoreTo(count, _variables);

    /// <summary>Begins a call. The caller's loops are out of a function's reach.</summary>
    public void Push(ByteString name, bool isFunction)
    {
        if (_frames.Count == MaxDepth)
        {
            throw _errors.Error($"{name}: calls nested more than {MaxDepth} deep", ExitStatus.Misuse);
        }

        _frames.Add(new CallFrame(name, isFunction, _current.Value, Control.Loops, _localMark));
        Control.Loops = isFunction ? 0 : Control.Loops;
        _localMark = isFunction ? _locals.Count : _localMark;
    }

    public void RestoreLocals() => _locals.RestoreTo(_localMark, _variables);

    /// <summary>Call in place of <see cref="RestoreLocals"/> when the process is about to end.</summary>
    public void StayInFunction() => _state.Value.StaysInFunction = true;

    /// <summary>Returns what gives every local or temporary variable its present state again, after its command has been left.</summary>
    internal Action SaveScene()
    {
        (SavedVariables locals, SavedVariables temporary, bool isInFunction) = (_locals.SaveAgain(), _temporary.SaveAgain(), IsInFunction);
        return () =>
        {
            locals.RestoreTo(0, _variables);
            temporary.RestoreTo(0, _variables);
            _state.Value.StaysInFunction = isInFunction;
        };
    }

    public void Pop()
    {
        (_, _, _current.Value, Control.Loops, _localMark) = _frames[^1];
        _frames.RemoveAt(_frames.Count - 1);
    }

    /// <summary>A subshell is in no loop and no trap action of its parent's.</summary>
    public void EnterSubshell() =>
        (Control.HasLoopOutside, Control.Loops, Trap) = (Control.HasLoopOutside || Control.Loops > 0, 0, null);

    public override void Save()
    {
        _state.Value.Locals = _locals.Count;
        _state.Save();
        EnterSubshell();
    }

    public override void Restore()
    {
        _state.Restore();
        _locals.RestoreTo(_state.Value.Locals, _variables);
    }

    /// <summary>What is put back after a virtual subshell.</summary>
    private struct Undone
    {
        public ControlState Control;
        public RunningTrap? Trap;
        public int Locals;
        public LocalOptions? Options;

        /// <summary>The shell is ending from inside a function, so its EXIT trap is inside one too.</summary>
        public bool StaysInFunction;
    }

    private sealed record LocalOptions(ShellOptions Options, int Depth, LocalOptions? Outer);
}
