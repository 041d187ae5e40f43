using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>kill [-s signal | -signal] target...</c> and <c>kill -l [status...]</c>.</summary>
internal static class KillBuiltin
{
    public static Flow Run(Invocation call)
    {
        int signal = Signal.Terminate;
        if (call.Operands is [{ Length: > 1 } first, ..] && first.StartsWith('-') && Find(call, first[1..]) is { } named)
        {
            signal = named;
            call.Operands = call.Operands[1..];
            call.SkipTerminator();
        }
        else if (call.Operands is [{ Length: > 1 } unknown, ..] && unknown.StartsWith('-') && !"sl-"u8.Contains(unknown[1]))
        {
            throw call.UsageError($"{unknown[1..]}: no such signal");
        }
        else if (call.NextOption("s:l", out char option))
        {
            call.SkipTerminator();
            if (option == 'l')
            {
                return List(call);
            }

            signal = Find(call, call.OptionArgument) ?? throw call.UsageError($"{call.OptionArgument}: no such signal");
        }

        int status = call.Operands.IsEmpty ? throw call.UsageError("needs a process ID or a job ID") : 0;
        foreach (ByteString target in call.Operands)
        {
            status = Send(call.Shell, target, signal) is { } problem ? call.Report(problem) : status;
        }

        return status;
    }

    private static int? Find(in Invocation call, ByteString name)
    {
        if (call.Shell.IsStrict && ExtensionFinder.ForCondition(name) == Extension.SignalPrefix)
        {
            throw call.UsageError(Extension.SignalPrefix.Hint);
        }

        return Numbers.TryParseCount(Numbers.Unpadded(name), out int number) ? number <= Signal.Last ? number : null : Signal.Find(name);
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private static string? Send(ShellEnvironment shell, ByteString target, int signal)
    {
        if (target.StartsWith('%'))
        {
            shell.Jobs.Poll();
            if (shell.Jobs.Visible.Find(target, out string problem) is not { } job)
            {
                return problem;
            }

            if (!job.Signal(signal))
            {
                return $"{target}: {Errors.Last.Describe()}";
            }

            // A stopped job could not act on a request to end.
            if (job.IsStopped && signal is Signal.Terminate or Signal.HangUp)
            {
                shell.Jobs.Resume(job);
            }

            return null;
        }

        if (!Numbers.TryParseDecimal(target, out long id) || id is < -int.MaxValue or > int.MaxValue)
        {
            return $"{target}: not a process ID or a job ID";
        }

        if (signal != 0 && (id <= 0 || id == Processes.CurrentId))
        {
            shell.Traps.NoteSentToSelf(signal);
        }

        // A child that has ended must not seem alive just because it was not yet reaped.
        shell.Jobs.Poll();
        return Processes.Kill((int)id, signal) ? null : $"{target}: {Errors.Last.Describe()}";
    }

    private static int List(Invocation call)
    {
        for (int signal = 1; call.Operands.IsEmpty && signal <= Signal.Last; signal++)
        {
            call.Output.Append(Signal.NameOf(signal) is { } name ? $"{name}\n" : "");
        }

        int status = 0;
        foreach (ByteString operand in call.Operands)
        {
            string? answer = Numbers.TryParseCount(Numbers.Unpadded(operand), out int number)
                ? Signal.NameOf(number > 128 ? number - 128 : number)
                : Signal.Find(operand) is { } found ? $"{found}" : null;
            call.Output.Append(answer is null ? "" : $"{answer}\n");
            status = answer is null ? call.Report($"{operand}: no such signal") : status;
        }

        return status;
    }
}
