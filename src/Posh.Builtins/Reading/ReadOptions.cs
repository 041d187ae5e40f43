using System.Globalization;
using Posh.Runtime.Commands;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins.Reading;

/// <summary>The options of <c>read</c>.</summary>
internal record struct ReadOptions()
{
    public bool IsRaw { get; private set; }

    public byte Delimiter { get; private set; } = (byte)'\n';

    public int Input { get; private set; } = Descriptor.StandardInput;

    public int? MostCharacters { get; private set; }

    /// <summary>Nothing ends the text but its length, and it is not split.</summary>
    public bool IsExact { get; private set; }

    public long? Milliseconds { get; private set; }

    public bool IsSilent { get; private set; }

    public ByteString Prompt { get; private set; }

    public ByteString? Array { get; private set; }

    public static ReadOptions Parse(ref Invocation call)
    {
        var options = new ReadOptions();
        while (call.NextOption(call.Shell.IsStrict ? "rd:" : "rd:a:n:N:p:st:u:", out char option))
        {
            ByteString argument = call.OptionArgument;
            options = option switch
            {
                'r' => options with { IsRaw = true },
                'd' => options with { Delimiter = DelimiterOf(argument) },
                'a' => options with { Array = call.CheckName(argument) },
                'n' or 'N' => options with { MostCharacters = CountOf(call, option), IsExact = options.IsExact || option == 'N' },
                'p' => options with { Prompt = argument },
                's' => options with { IsSilent = true },
                't' => options with { Milliseconds = TimeOf(call) },
                _ => options with { Input = DescriptorOf(call) },
            };
        }

        return options;
    }

    public static byte DelimiterOf(ByteString argument) => argument.IsEmpty ? (byte)0 : argument[0];

    /// <summary>The argument of the option that was just read.</summary>
    public static int CountOf(in Invocation call, char option) =>
        Numbers.TryParseDecimal(call.OptionArgument, out long count) && count >= 0
            ? (int)Math.Min(count, int.MaxValue)
            : throw call.UsageError($"-{option} {call.OptionArgument}: not a number from 0 up");

    public static int DescriptorOf(in Invocation call) => CountOf(call, 'u') is var descriptor && call.Shell.Descriptors.IsOpen(descriptor)
        ? descriptor
        : throw call.Error($"-u {call.OptionArgument}: the descriptor is not open");

    private static long TimeOf(in Invocation call)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite;
        return decimal.TryParse(call.OptionArgument.Span, Style, CultureInfo.InvariantCulture, out decimal seconds)
            ? (long)decimal.Ceiling(Math.Min(seconds, int.MaxValue) * 1000)
            : throw call.UsageError($"-t {call.OptionArgument}: not a number of seconds");
    }
}
