using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Reporting;
using Posh.State.Traps;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>trap [action condition...]</c> and <c>trap -p [condition...]</c>.</summary>
internal static class TrapBuiltin
{
    public static Flow Run(Invocation call)
    {
        bool listsDefaults = call.LastOption("p") == 'p';
        if (call.Operands.IsEmpty)
        {
            ListAll(call, listsDefaults);
            return 0;
        }

        // With a number first, or with just one operand, all are conditions to reset.
        ByteString first = Numbers.Unpadded(call.Operands[0]);
        bool hasAction = !listsDefaults && call.Operands.Length > 1 && !Numbers.IsDigits(first);
        TrapAction? action = hasAction && !first.Is('-') ? new TrapAction(first, call.Shell.Current!.Position) : null;
        int status = 0;
        foreach (ByteString name in call.Operands[(hasAction ? 1 : 0)..])
        {
            if (FindCondition(name) is not { } condition)
            {
                status = call.Report(Hints.With(call.Shell, $"{name}: no such signal", ExtensionFinder.ForCondition(name)));
            }
            else if (call.Shell.IsStrict && ExtensionFinder.ForCondition(name) is { } extension)
            {
                status = call.Report(extension.Hint);
            }
            else if (listsDefaults)
            {
                List(call, condition);
            }
            else
            {
                // A child that ended before there was a trap is nothing to it.
                if (condition == Signal.Child && !call.Shell.Traps.HasAction(condition) && Signals.Take(condition))
                {
                    call.Shell.Jobs.Poll();
                }

                call.Shell.Traps.Set(condition, action);
            }
        }

        return status;
    }

    private static int? FindCondition(ByteString name) =>
        Numbers.TryParseCount(Numbers.Unpadded(name), out int number)
            ? number == TrapTable.Exit || Signal.NameOf(number) is not null ? number : null
        : System.Text.Ascii.EqualsIgnoreCase(name, "EXIT"u8) ? TrapTable.Exit
        : System.Text.Ascii.EqualsIgnoreCase(name, "ERR"u8) ? TrapTable.Err
        : Signal.Find(name);

    private static string? NameOf(int condition) => condition switch
    {
        TrapTable.Exit => "EXIT",
        TrapTable.Err => "ERR",
        _ => Signal.NameOf(condition),
    };

    private static void ListAll(Invocation call, bool listsDefaults)
    {
        for (int condition = TrapTable.Exit; condition <= TrapTable.Err; condition++)
        {
            bool hasDefault = condition is not (Signal.Kill or Signal.Stop) && !(condition == TrapTable.Err && call.Shell.IsStrict);
            if (NameOf(condition) is not null && ((listsDefaults && hasDefault) || call.Shell.Traps.GetListed(condition) is not null))
            {
                List(call, condition);
            }
        }
    }

    private static void List(Invocation call, int condition)
    {
        call.Output.Append("trap -- ");
        if (call.Shell.Traps.GetListed(condition) is { } action)
        {
            Quoting.SingleQuote(action, call.Output);
        }
        else
        {
            call.Output.Append('-');
        }

        call.WriteLine($" {NameOf(condition)}");
    }
}
