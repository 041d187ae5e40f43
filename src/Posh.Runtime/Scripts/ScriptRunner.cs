using Posh.State;
using Posh.State.Calls;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Scripts;

/// <summary>Parses and runs a program, one complete command at a time.</summary>
public sealed class ScriptRunner(ShellEnvironment shell, IEvaluator evaluator)
{
    /// <summary>A parser that reached the end of its last text cleanly.</summary>
    private Parser? _spare;

    /// <summary>Names the dot files whose work the shell does in another way. They succeed without being read.</summary>
    public Func<ByteString, bool>? IsSuperseded { get; set; }

    public Flow RunText(SourceText source, Place place)
    {
        (Parser? parser, _spare) = (_spare, null);
        parser?.Restart(source);
        parser ??= new Parser(source, shell.Parsing);
        long mark = shell.Observer?.EnterText() ?? 0;
        try
        {
            Flow flow = Run(parser, place, echoes: shell.Current is null);
            _spare = parser.IsAtEnd ? parser : _spare;
            return flow;
        }
        finally
        {
            shell.Observer?.Return(mark);
        }
    }

    public Flow RunInput(ByteString name, IScriptInput input) =>
        Run(new Parser(new SourceText(name, []), shell.Parsing, input), Place.Inner, echoes: true);

    /// <summary>Runs a dot file, which <c>return</c> can leave.</summary>
    public Flow CallFile(ByteString name, IScriptInput input)
    {
        shell.Calls.Push(name, isFunction: false);
        long mark = shell.Observer?.EnterFile(name) ?? 0;
        try
        {
            return IsSuperseded?.Invoke(name) == true ? 0 : RunInput(name, input).AfterCall();
        }
        finally
        {
            shell.Calls.Pop();
            shell.Observer?.Return(mark);
        }
    }

    /// <summary>Runs the text of <c>eval</c> and its like, which errors trace back to the current command.</summary>
    public Flow Evaluate(ByteString text, Place place = Place.Inner, BoundAliases? aliases = null)
    {
        SourceText source = shell.Current is { } origin
            ? new SourceText(origin.Position, text) { Aliases = aliases }
            : new SourceText(shell.Name, text.Span.ToArray());
        return RunText(source, place);
    }

    /// <summary>The next complete command, or null at the end. A syntax error is a shell error.</summary>
    /// <param name="echoes">The text is input, which <c>set -v</c> shows; that of <c>eval</c> and traps is not.</param>
    public Command? Parse(Parser parser, bool echoes = true)
    {
        if (echoes)
        {
            shell.Observer?.LeaveCommand();
        }

        Command? command = null;
        SyntaxException? error = null;
        try
        {
            command = parser.ParseNext();
        }
        catch (SyntaxException caught)
        {
            error = caught;
        }

        ByteString text = parser.TakeConsumedText();
        if (shell.Is(ShellOptions.Verbose) && !text.IsEmpty && echoes)
        {
            shell.Diagnostics.Write(text.EndsWith('\n') ? text : text + "\n");
        }

        // It may be the cause of the error.
        Warn(parser.Warning);
        if (error is not null)
        {
            throw shell.Diagnostics.Error(error);
        }

        Warn(parser.UnendedHereDocument);
        return command;
    }

    private void Warn(SyntaxException? doubt)
    {
        if (doubt is not null)
        {
            shell.Diagnostics.Report(doubt.Position, doubt.Message.Replace("syntax error", "warning", StringComparison.Ordinal));
        }
    }

    private Flow Run(Parser parser, Place place, bool echoes)
    {
        if (shell.Calls.Control.Scripts == CallStack.MaxDepth)
        {
            throw shell.Diagnostics.Error($"eval, dot files or traps nested more than {CallStack.MaxDepth} deep", ExitStatus.Misuse);
        }

        shell.CheckStack();
        Command? caller = shell.Current;
        shell.Calls.Control.Scripts++;
        Flow flow = 0;
        while (flow.Jump is Jump.None or Jump.StopExecuting && Parse(parser, echoes) is { } command)
        {
            if (command is not SequentialList { Commands: [] } && (!shell.Is(ShellOptions.NoExec) || shell.IsInteractive))
            {
                shell.Subshells.Forker!.CountStep();
                flow = evaluator.Execute(command, place != Place.Inner && parser.IsAtEnd ? place : Place.Inner);
            }
        }

        shell.Calls.Control.Scripts--;
        shell.Current = caller;
        return flow;
    }
}
