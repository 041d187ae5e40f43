using Posh.Editor;
using Posh.Interactive.History;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>fc [-lnr] [-e editor] [first [last]]</c> and <c>fc -s [old=new] [first]</c>.</summary>
internal static class FcBuiltin
{
    private const int ListedByDefault = 16;

    public static Flow Run(Invocation call, ShellHistory history)
    {
        string given = "";
        ByteString editor = call.Shell.Variables.Get("FCEDIT") is { IsEmpty: false } chosen ? chosen : "ed";
        while (!(call.Operands is [var next, ..] && IsNumber(next)) && call.NextOption("e:lnrs", out char option))
        {
            given += option;
            editor = option == 'e' ? call.OptionArgument : editor;
        }

        CommandHistory list = history.Open();
        if (given.Contains('l'))
        {
            List(call, list, Select(call, list, history.Previous, lists: true, given.Contains('r')),
                numbered: !given.Contains('n'));
            return 0;
        }

        history.ForgetCurrent();
        if (!list.Contains(list.Last))
        {
            throw call.Error("the history is empty");
        }

        ByteString commands;
        if (given.Contains('s') || editor.Is('-'))
        {
            commands = Substitute(call, list);
        }
        else
        {
            ByteString[] chosenCommands =
                [.. Select(call, list, list.Last, lists: false, given.Contains('r')).Select(number => list[number])];
            int status = ExternalEditor.Edit(
                call.Shell, call.Interpreter.Scripts, editor, ByteString.Join("\n"u8, chosenCommands), out commands);
            if (status != 0)
            {
                return status;
            }
        }

        call.Shell.Diagnostics.Write(commands.IsEmpty ? default : commands + "\n");
        history.Add(commands);
        return call.Interpreter.Scripts.Evaluate(commands);
    }

    private static void List(Invocation call, CommandHistory list, IEnumerable<int> numbers, bool numbered)
    {
        foreach (int number in numbers)
        {
            call.Output.Append(numbered ? $"{number}\t" : "\t");
            call.WriteLine(ByteString.Join("\n\t"u8, [.. list[number].Split('\n')]));
        }
    }

    private static ByteString Substitute(Invocation call, CommandHistory list)
    {
        ByteString change = call.Operands is [var first, ..] && first.Contains('=') ? first : default;
        call.Operands = call.Operands[(change.IsEmpty ? 0 : 1)..];
        int number = call.OptionalOperand() is { } operand ? Find(call, list, list.Last, operand) : list.Last;
        ByteString command =
            list.Contains(number) ? list[number] : throw call.Error($"{call.Operands[0]}: no such command in the history");
        int equals = change.IndexOf('='), at = equals < 0 ? -1 : command.Span.IndexOf(change[..equals]);
        return at < 0 ? command : ByteString.Concat(command[..at], change[(equals + 1)..], command[(at + equals)..]);
    }

    /// <summary>The numbers that the operands choose, in the order that they ask for.</summary>
    private static IEnumerable<int> Select(Invocation call, CommandHistory list, int previous, bool lists, bool reversed)
    {
        if (call.Operands.Length > 2)
        {
            throw call.UsageError("too many arguments");
        }

        int first = call.Operands is [var from, ..] ? Find(call, list, previous, from) : lists
            ? previous - ListedByDefault + 1 : previous;
        int last = call.Operands is [_, var to] ? Find(call, list, previous, to) : lists ? previous : first;
        if (previous < list.First)
        {
            return [];
        }

        (first, last) = (Math.Clamp(first, list.First, previous), Math.Clamp(last, list.First, previous));
        IEnumerable<int> numbers = Enumerable.Range(Math.Min(first, last), Math.Abs(last - first) + 1);
        return reversed != (first > last) ? numbers.Reverse() : numbers;
    }

    /// <summary>A number may come out beyond either end of the list.</summary>
    private static int Find(Invocation call, CommandHistory list, int previous, ByteString operand) =>
        CommandHistory.NumberIn(operand, previous) ?? list.Find(previous, -1, command => command.Span.StartsWith(operand))
        ?? throw call.Error($"{operand}: no command in the history starts so");

    private static bool IsNumber(ByteString operand) => Numbers.IsDigits(Numbers.WithoutSign(operand, out _));
}
