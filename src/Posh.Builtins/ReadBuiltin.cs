using Posh.Builtins.Reading;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>read [-rs] [-d delim] [-a array] [-n count | -N count] [-p prompt] [-t seconds] [-u fd] [var...]</c>.</summary>
internal static class ReadBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        var options = ReadOptions.Parse(ref call);
        if (call.Operands.IsEmpty)
        {
            call.Require(Extension.ReadReply);
        }

        // A wrong name must not cost a line of input.
        foreach (ByteString name in call.Operands)
        {
            call.CheckName(call.SplitElement(name, out _));
        }

        if (options.Milliseconds == 0)
        {
            return call.Interpreter.StandardInput.HasInput(options.Input) ? 0 : ExitStatus.Failure;
        }

        var line = new LogicalLine(call.Interpreter, options);
        ReadResult result;
        using (var terminal = TerminalSetting.Begin(shell, options))
        {
            if (!options.Prompt.IsEmpty && shell.Descriptors.IsTerminal(options.Input))
            {
                shell.Diagnostics.Write(options.Prompt);
            }

            result = line.Read(terminal?.Fatal ?? default);
            if (result == ReadResult.Failed)
            {
                throw call.UsageError($"cannot read: {Errors.Last.Describe()}");
            }
        }

        int status = Readers.StatusOf(call, result);
        Assign(call, options, new LineSplitter(line.Text.Detach(), shell.Variables.Separators.Current(), options.IsRaw));
        return status;
    }

    private static void Assign(in Invocation call, in ReadOptions options, LineSplitter splitter)
    {
        VariableTable variables = call.Shell.Variables;
        if (options.Array is { } array)
        {
            List<ByteString> fields = options.IsExact && !splitter.Whole.IsEmpty ? [splitter.Whole] : [];
            while (!options.IsExact && !splitter.IsAtEnd)
            {
                fields.Add(splitter.TakeField().Compact());
            }

            variables.SetElements(Readers.IndexedArray(call, array), [.. fields]);
            return;
        }

        // posh trims REPLY like any other variable, and bash does not.
        if (call.Operands.IsEmpty)
        {
            bool keepsBlanks = options.MostCharacters is not null || call.Shell.Level == Level.Bashisms;
            call.Assign("REPLY", keepsBlanks ? splitter.Whole : splitter.TakeRest());
        }

        for (int i = 0; i < call.Operands.Length; i++)
        {
            ByteString value = options.IsExact ? i == 0 ? splitter.Whole : default
                : i == call.Operands.Length - 1 ? splitter.TakeRest()
                : splitter.TakeField();
            call.Assign(call.Operands[i], value.Compact());
        }
    }
}
