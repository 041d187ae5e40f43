using Posh.Text;

namespace Posh.Runtime.Programs;

/// <summary>What the arguments of a filter show by their form alone. In doubt, the answer is the one that costs a fork.</summary>
internal static class FilterArguments
{
    /// <summary>The old form of tail's options starts with a plus sign.</summary>
    public static bool IsOption(ByteString argument) => argument.StartsWith('-') || argument.StartsWith('+');

    public static bool IsHarmlessOption(ByteString option, string riskyLetters) => option.Span switch
    {
        [_] => false,
        [_, (byte)'-', _, ..] => IsHarmlessLongOption(option.IndexOf('=') is >= 0 and int equals ? option[..(equals + 1)] : option),
        _ => !option.ToString().AsSpan().ContainsAny(riskyLetters),
    };

    /// <summary>Whether operands surely take the place of standard input. A script or an option's value is no such operand.</summary>
    public static bool NameInput(ByteString path, ReadOnlySpan<ByteString> arguments)
    {
        bool hasScript = path.Span.EndsWith("/sed"u8) || path.Span.EndsWith("grep"u8);
        bool takesScriptOperand = hasScript, mayBeValue = false;
        int operands = 0;
        foreach (ByteString argument in arguments)
        {
            bool isOption = IsOption(argument);
            operands += isOption || mayBeValue ? 0 : 1;
            takesScriptOperand &= !argument.Is("-e"u8);
            mayBeValue = isOption && (hasScript ? "ABCDelm"u8.Contains(argument.Span[^1]) : char.IsAsciiLetter((char)argument.Span[^1]));
        }

        return operands > (takesScriptOperand || path.Span.EndsWith("/cmp"u8) ? 1 : 0) && !path.Span.EndsWith("/tr"u8);
    }

    /// <summary>In every filter that has one of these, it only chooses what is printed, or how.</summary>
    private static bool IsHarmlessLongOption(ByteString name) => name.ToString() is "--version" or "--quiet" or "--silent" or "--count"
        or "--invert-match" or "--ignore-case" or "--only-matching" or "--extended-regexp" or "--regexp-extended" or "--fixed-strings"
        or "--unique" or "--reverse" or "--numeric-sort" or "--canonicalize" or "--utc"
        or "--label=" or "--color=" or "--lines=" or "--bytes=" or "--fields=" or "--delimiter=" or "--format=";
}
