using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>read [-r] [-d delim] [var...]</c>.</summary>
internal static class ReadBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool isRaw, byte delimiter) = (false, (byte)'\n');
        while (call.NextOption("rd:pstnNaue", out char option))
        {
            (isRaw, delimiter) = option switch
            {
                'r' => (true, delimiter),
                'd' => (isRaw, call.OptionArgument.IsEmpty ? (byte)0 : call.OptionArgument[0]),
                _ => throw call.UsageError($"-{option}: {Extension.ReadOptions.Hint}"),
            };
        }

        if (call.Operands.IsEmpty)
        {
            call.Require(Extension.ReadReply);
        }

        // A wrong name must not cost a line of input.
        foreach (ByteString name in call.Operands)
        {
            call.CheckName(call.SplitElement(name, out _));
        }

        ReadResult result = ReadLogicalLine(call, delimiter, isRaw, out ByteString line);
        Assign(call, new LineSplitter(line, call.Shell.Variables.Separators.Current(), isRaw));
        return result switch
        {
            ReadResult.Complete => 0,
            ReadResult.EndOfFile => ExitStatus.Failure,
            _ => ExitStatus.OfSignal((Signals.Pending & call.Shell.Traps.Interrupts).First),
        };
    }

    /// <summary>Gives the line without its delimiter and continuations, but with its other backslashes.</summary>
    private static ReadResult ReadLogicalLine(Invocation call, byte delimiter, bool isRaw, out ByteString text)
    {
        ShellEnvironment shell = call.Shell;
        var line = new ByteBuffer();
        ReadResult result;
        while ((result = call.Interpreter.StandardInput.ReadLine(delimiter, line)) == ReadResult.Complete)
        {
            line.Length--;
            if (isRaw || !Escapes.EndsInEscape(line.Span))
            {
                break;
            }

            // An escaped delimiter is an ordinary character. If it is a newline, the splitter joins the lines.
            line.Append(delimiter);
            if (delimiter == '\n' && shell.IsInteractive && shell.Descriptors.IsTerminal(Descriptor.StandardInput))
            {
                shell.Diagnostics.Write(call.Interpreter.Expander.ExpandVariableText("PS2", shell.Variables.Get("PS2") ?? default));
            }
        }

        if (result == ReadResult.Failed)
        {
            throw call.UsageError($"cannot read: {Errors.Last.Describe()}");
        }

        if (result == ReadResult.Interrupted)
        {
            call.Interpreter.Traps.CheckAborts();
        }

        line.RemoveNuls(0);
        text = line.Detach();
        return result;
    }

    private static void Assign(Invocation call, LineSplitter splitter)
    {
        VariableTable variables = call.Shell.Variables;
        if (call.Operands.IsEmpty)
        {
            variables.Set(call.Writable(variables["REPLY"]), splitter.TakeRest());
        }

        for (int i = 0; i < call.Operands.Length; i++)
        {
            ByteString name = call.SplitElement(call.Operands[i], out ByteString? subscript);
            long index = subscript is { } expression ? call.Interpreter.Expander.Arithmetic.Evaluate(expression) : 0;
            bool isLast = i == call.Operands.Length - 1;
            variables.SetElement(call.Writable(variables[name]), index, (isLast ? splitter.TakeRest() : splitter.TakeField()).Compact());
        }
    }
}
