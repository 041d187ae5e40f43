using Posh.Builtins.Formatting;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>printf [-v name] format [argument...]</c>.</summary>
internal static class PrintfBuiltin
{
    public static Flow Run(Invocation call)
    {
        ByteString? target = null;
        if (call.Operands is [{ Span: [(byte)'-', (byte)'v', ..] } first, _, ..] && !(call.Shell.IsStrict && first.Length > 2))
        {
            call.Require(Extension.PrintfVariable);
            call.NextOption("v:", out _);
            target = call.OptionArgument;
        }

        call.SkipTerminator();

        if (call.Operands is not [var format, .. var arguments])
        {
            throw call.UsageError("needs a format");
        }

        var formatter = new PrintfFormatter(arguments, call.Output, call.Shell.Variables.Locales)
        {
            IsExtended = !call.Shell.IsStrict,
            UnescapesQuotes = call.Shell.Level == Level.Bashisms,
            StartTick = call.Shell.StartTick,
            Subshells = call.Shell.Subshells,
        };
        formatter.Format(format);
        if (target is { } name)
        {
            call.Output.CutAtNul();
            call.Assign(name, call.Output.Take());
        }

        bool failed = target is null && !call.Flush();
        foreach (string problem in formatter.Problems ?? [])
        {
            failed = call.Report(problem) != 0;
        }

        return failed ? ExitStatus.Failure : 0;
    }
}
