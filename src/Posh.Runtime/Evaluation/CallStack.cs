using System.Runtime.InteropServices;
using Posh.Runtime.Variables;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Evaluation;

/// <summary>What surrounds the current command. Whoever catches an error must put it back.</summary>
/// <param name="Loops">The loops that <c>break</c> can leave.</param>
/// <param name="Conditions">The places around it where <c>set -e</c> is ignored.</param>
/// <param name="Scripts">The <c>eval</c>s, dot files and trap actions under way.</param>
public record struct ControlState(int Loops, int Conditions, int Scripts);

/// <summary>A function or dot file that is running.</summary>
public readonly record struct CallFrame(ByteString Name, bool IsFunction, Command? Caller);

/// <summary>Function calls and dot files, with their local variables.</summary>
public sealed class CallStack(ShellEnvironment shell)
{
    public const int MaxDepth = 10_000;

    private readonly List<CallFrame> _frames = [];
    private readonly SavedVariables _locals = new();
    private ControlState _control;

    /// <summary>Where the innermost function's locals start, or -1 outside any function.</summary>
    private int _localMark = -1;

    public ref ControlState Control => ref _control;

    public ReadOnlySpan<CallFrame> Frames => CollectionsMarshal.AsSpan(_frames);

    public bool IsInFunction => _localMark >= 0;

    internal int LocalCount => _locals.Count;

    public Flow CallFunction(FunctionDefinition function, ReadOnlySpan<ByteString> arguments, Place place)
    {
        Command body = function.GetBody(shell.Parsing.Stack);
        shell.Subshells.Step();
        (PositionalParameters positional, int localMark) = (shell.Positional, _localMark);
        int loops = Push(function.Name, isFunction: true);
        (shell.Positional, _localMark) = (new PositionalParameters(arguments), _locals.Count);
        Flow flow = default;
        try
        {
            return flow = EndOfCall(shell.Evaluator.Execute(body, place));
        }
        finally
        {
            // The EXIT trap sees the variables and parameters that the last command saw.
            if (flow.Jump != Jump.Exit || shell.Subshells.IsVirtual)
            {
                RestoreLocalsTo(_localMark);
                shell.Positional = positional;
            }

            _localMark = localMark;
            Pop(loops);
        }
    }

    public Flow CallFile(Input.ScriptFile file)
    {
        int loops = Push(file.Path, isFunction: false);
        try
        {
            return EndOfCall(shell.Scripts.RunInput(file.Path, file));
        }
        finally
        {
            Pop(loops);
        }
    }

    /// <summary>The variable gets its present state back when the innermost function returns. False if it is local already.</summary>
    internal bool MakeLocal(Variable variable)
    {
        bool isNew = !_locals.Contains(variable, _localMark);
        if (isNew)
        {
            _locals.Push(variable);
        }

        return isNew;
    }

    internal void RestoreLocalsTo(int mark) => _locals.RestoreTo(mark, shell.Variables);

    private static Flow EndOfCall(Flow flow) => flow.Jump == Jump.Return ? flow.Status : flow;

    /// <summary>Returns the caller's loops, which are out of the callee's reach.</summary>
    private int Push(ByteString name, bool isFunction)
    {
        if (_frames.Count == MaxDepth)
        {
            throw shell.Diagnostics.Error($"{name}: calls nested more than {MaxDepth} deep", ExitStatus.Misuse);
        }

        _frames.Add(new CallFrame(name, isFunction, shell.Current));
        (int loops, _control.Loops) = (_control.Loops, 0);
        return loops;
    }

    private void Pop(int loops)
    {
        shell.Current = _frames[^1].Caller;
        _frames.RemoveAt(_frames.Count - 1);
        _control.Loops = loops;
    }
}
