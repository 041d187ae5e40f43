using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins.Reading;

/// <summary>What <c>read</c> and <c>mapfile</c> share.</summary>
internal static class Readers
{
    public static byte DelimiterOf(ByteString argument) => argument.IsEmpty ? (byte)0 : argument[0];

    /// <summary>The argument of the option that was just read.</summary>
    public static int CountOf(in Invocation call, char option) =>
        Numbers.TryParseDecimal(call.OptionArgument, out long count) && count >= 0
            ? (int)Math.Min(count, int.MaxValue)
            : throw call.UsageError($"-{option} {call.OptionArgument}: not a number from 0 up");

    public static int DescriptorOf(in Invocation call) => CountOf(call, 'u') is var descriptor && call.Shell.Descriptors.IsOpen(descriptor)
        ? descriptor
        : throw call.Error($"-u {call.OptionArgument}: the descriptor is not open");

    public static int StatusOf(in Invocation call, ReadResult result)
    {
        if (result == ReadResult.Interrupted)
        {
            call.Interpreter.Traps.CheckAborts();
        }

        return result switch
        {
            ReadResult.Complete => 0,
            ReadResult.EndOfFile => ExitStatus.Failure,
            ReadResult.TimedOut => ExitStatus.OfSignal(Signal.Alarm),
            _ => ExitStatus.OfSignal((Signals.Pending & call.Shell.Traps.Interrupts).First),
        };
    }

    /// <summary>The variable, which must be able to take numbered elements.</summary>
    public static Variable IndexedArray(in Invocation call, ByteString name) =>
        call.Writable(call.VariableNamed(name)) is var variable && !call.Shell.Variables.ElementsOf(variable).IsAssociative
            ? variable
            : throw call.Error($"{name}: is an associative array");
}
