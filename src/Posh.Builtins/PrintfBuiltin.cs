using Posh.Builtins.Formatting;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;

namespace Posh.Builtins;

/// <summary><c>printf format [argument...]</c>.</summary>
internal static class PrintfBuiltin
{
    public static Flow Run(Invocation call)
    {
        if (!call.SkipTerminator() && call.Operands is [var first, _, ..] && first.Is("-v"u8))
        {
            throw call.UsageError(Extension.PrintfVariable.Hint);
        }

        if (call.Operands is not [var format, .. var arguments])
        {
            throw call.UsageError("needs a format");
        }

        var formatter = new PrintfFormatter(arguments, call.Output, call.Shell.Variables.Locales);
        formatter.Format(format);
        bool failed = !call.Flush();
        foreach (string problem in formatter.Problems ?? [])
        {
            failed = call.Report(problem) != 0;
        }

        return failed ? ExitStatus.Failure : 0;
    }
}
