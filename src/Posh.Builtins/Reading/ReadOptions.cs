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
                'd' => options with { Delimiter = Readers.DelimiterOf(argument) },
                'a' => options with { Array = call.CheckName(argument) },
                'n' => options with { MostCharacters = Readers.CountOf(call, option) },
                'N' => options with { MostCharacters = Readers.CountOf(call, option), IsExact = true },
                'p' => options with { Prompt = argument },
                's' => options with { IsSilent = true },
                't' => options with
                {
                    Milliseconds = MillisecondsIn(argument) ?? throw call.UsageError($"-t {argument}: not a number of seconds"),
                },
                _ => options with { Input = Readers.DescriptorOf(call) },
            };
        }

        // Without bashisms, an inherited TMOUT must not change a conforming script.
        return options.Milliseconds is null && call.Shell.Level == Level.Bashisms && call.Shell.Variables.Get("TMOUT") is { } limit
            && MillisecondsIn(limit) is > 0 and long milliseconds
                ? options with { Milliseconds = milliseconds }
                : options;
    }

    private static long? MillisecondsIn(ByteString text)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite;
        return decimal.TryParse(text.Span, Style, CultureInfo.InvariantCulture, out decimal seconds)
            ? (long)decimal.Ceiling(Math.Min(seconds, int.MaxValue) * 1000)
            : null;
    }
}
