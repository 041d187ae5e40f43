using Posh.Runtime.Descriptors;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Subshells;

/// <summary>Runs <c>( )</c> and command substitutions, and the subshells of pipelines and asynchronous lists.</summary>
internal sealed class SubshellRunner(ShellEnvironment shell)
{
    private readonly SubshellStack _stack = shell.Subshells;

    public Flow Run(Subshell subshell, Place place)
    {
        if (place != Place.Inner && IsUntouchedSubshell)
        {
            return RunInPlace(subshell.Body, place);
        }

        var frame = new SubshellFrame(shell, subshell.Body, null, shell.Jobs.Control.IsActive ? shell.Jobs.Create(subshell) : null);
        int status = Run(frame);
        return frame.Job is { Processes.Count: > 0 } job ? shell.Jobs.WaitInForeground(job) : status;
    }

    /// <summary>Command substitution (POSIX 2.6.3).</summary>
    public ByteString Substitute(CommandSubstitution substitution, out int status)
    {
        var capture = new Capture(null);
        if (substitution.File is { } file)
        {
            status = ReadFile(file, capture.Text);
        }
        else
        {
            status = RunCapturing(BodyOf(substitution), capture);
        }

        capture.Text.RemoveNuls(0);
        capture.Text.Length = capture.Text.Span.TrimEnd((byte)'\n').Length;
        return capture.Text.Take();
    }

    /// <summary>Runs the frame's body. If it was handed to processes, they are in the frame's job and the result means nothing.</summary>
    public int Run(SubshellFrame frame)
    {
        bool forksAtOnce = _stack.AlwaysForks || frame.Job is { IsControlled: true } or { IsAsynchronous: true };
        if (forksAtOnce)
        {
            _stack.RequireProcess();
        }

        _stack.Enter(frame);
        try
        {
            Place place = frame.Job is { IsAsynchronous: true } ? Place.Only : Place.Last;
            return forksAtOnce && !_stack.Fork(frame) ? 0 : RunBody(frame, place);
        }
        catch (HandOverException handOver) when (handOver.Frame == frame)
        {
            return 0;
        }
        finally
        {
            _stack.Leave(frame);
        }
    }

    /// <summary>A subshell that ends another, which has neither traps nor jobs, can simply be that other.</summary>
    private bool IsUntouchedSubshell =>
        _stack.IsVirtual || (_stack.Depth > 0 && !shell.Traps.HasActions && !shell.Jobs.HasAny && !shell.Jobs.Control.IsActive);

    private int RunBody(SubshellFrame frame, Place place)
    {
        int status;
        try
        {
            status = shell.Evaluator.Execute(frame.Body, place).Status;
        }
        catch (Exception exception)
            when (frame.State == SubshellState.Forked ? exception is not HandOverException : EndsOnlySubshell(exception))
        {
            status = shell.Diagnostics.Conclude(exception);
        }

        if (frame.State == SubshellState.Forked)
        {
            shell.Exit(status);
        }

        return status & 0xFF;
    }

    /// <summary>It exits here, and not at the end of the outer subshell, so that its EXIT trap runs inside its redirections.</summary>
    private Flow RunInPlace(Command body, Place place)
    {
        int status;
        shell.Calls.Control = shell.Calls.Control with { Loops = 0 };
        shell.Traps.Runner.Running = null;
        try
        {
            status = shell.Evaluator.Execute(body, place).Status;
        }
        catch (Exception exception) when (EndsOnlySubshell(exception))
        {
            status = shell.Diagnostics.Conclude(exception);
        }

        if (!_stack.IsVirtual)
        {
            shell.Exit(status);
        }

        return Flow.Exit(status);
    }

    private static bool EndsOnlySubshell(Exception exception) =>
        exception is ShellException { IsResourceFailure: false } or SyntaxException;

    /// <summary>The tree serves unless the text could define an alias or use one.</summary>
    private Command BodyOf(CommandSubstitution substitution) =>
        substitution.Text is { } text
        && (text.Span.IndexOf("alias "u8) >= 0 || (shell.Parsing.Aliases is { Count: > 0 } && MentionsAlias(text)))
            ? new UnparsedProgram(substitution.Body.Position with { Offset = substitution.Offset }, text)
            : substitution.Body;

    private bool MentionsAlias(ByteString text) =>
        text.Span.IndexOf("\\\n"u8) >= 0 || shell.Aliases.Keys.Any(name => text.Span.IndexOf(name) >= 0);

    private int RunCapturing(Command body, Capture capture)
    {
        SubshellFrame frame;
        int status;
        try
        {
            using (shell.Descriptors.BeginScope())
            {
                shell.Descriptors.CaptureOutput(capture);
                frame = new SubshellFrame(shell, body, capture, null);
                status = body is SequentialList { Commands: [] } ? 0 : Run(frame);
            }

            capture.WriteEnd?.Dispose();
            if (capture.ReadEnd is { } pipe)
            {
                Descriptor.ReadToEnd(pipe.Number, capture.Text);
            }
        }
        finally
        {
            capture.WriteEnd?.Dispose();
            capture.ReadEnd?.Dispose();
        }

        if (frame.Job is { Processes.Count: > 0 } job)
        {
            status = shell.Jobs.WaitInForeground(job);
            shell.Traps.Runner.CheckAborts();
        }

        return status;
    }

    /// <summary><c>$(&lt;file)</c>.</summary>
    private int ReadFile(Redirection redirection, ByteBuffer contents)
    {
        if (shell.IsStrict)
        {
            throw shell.Diagnostics.Error(redirection.Offset, Extension.FileSubstitution.Hint);
        }

        shell.CheckStack();
        ByteString path = shell.Expander.ExpandToText(redirection.Target);
        using PrivateDescriptor? file = shell.Descriptors.Private.Adopt(shell.Evaluator.Redirector.Open(path, OpenFlags.ReadOnly));
        if (file is not null && Descriptor.ReadToEnd(file.Number, contents))
        {
            return 0;
        }

        shell.Diagnostics.Report(redirection.Offset, $"{path}: {Errors.Last.Describe()}");
        return ExitStatus.Failure;
    }
}
