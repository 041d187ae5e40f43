using Posh.Runtime.Scripts;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>Commands from standard input, a line at a time, so that the commands themselves can read what follows.</summary>
public sealed class StandardInputScript(ShellEnvironment shell, LineReader input, TrapRunner traps) : IScriptInput
{
    public byte[]? ReadLines(bool isContinuation)
    {
        var line = new ByteBuffer();
        ReadResult result;
        while ((result = input.ReadLine((byte)'\n', line)) == ReadResult.Interrupted)
        {
            traps.RunPendingBetweenCommands();
        }

        // A closed standard input is an empty script.
        if (result == ReadResult.Failed && Errors.Last != Errno.BadDescriptor)
        {
            shell.Diagnostics.Report(default(SourcePosition?), $"cannot read commands: {Errors.Last.Describe()}");
            traps.Exit(ExitStatus.ReadError);
        }

        line.RemoveNuls(0);
        return line.Length == 0 ? null : line.Span.ToArray();
    }
}
