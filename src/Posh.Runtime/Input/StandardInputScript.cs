using Posh.Runtime.Scripts;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Input;

/// <summary>Commands from standard input, a line at a time, so that the commands themselves can read what follows.</summary>
public sealed class StandardInputScript(ShellEnvironment shell, LineReader input, TrapRunner traps) : IScriptInput
{
    private ScriptDecoder? _decoder;

    public byte[]? ReadLines(bool isContinuation)
    {
        if (!isContinuation)
        {
            // If a program has left it otherwise, the next would fail to read, and its input would be taken for commands.
            Descriptor.MakeBlocking(Descriptor.StandardInput);
        }

        var lines = new ByteBuffer();
        bool hasMore = ReadLine(lines);
        if (_decoder is null)
        {
            // The first command goes on in these lines, so none of them is another's input.
            while (hasMore && (ScriptDecoder.IsUtf16(lines.Span) || LineEnds.HaveCarriageReturns(lines.Span) is null))
            {
                hasMore = ReadLine(lines);
            }

            _decoder = new ScriptDecoder(lines.Span);
            if (_decoder.Refuse(shell.Name, shell.IsStrict) is { } error)
            {
                throw shell.Diagnostics.Error(error);
            }
        }

        return _decoder.Decode(lines.Span.ToArray()) is { Length: > 0 } text ? text : null;
    }

    /// <summary>False at the end of the input.</summary>
    private bool ReadLine(ByteBuffer line)
    {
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

        return result == ReadResult.Complete;
    }
}
