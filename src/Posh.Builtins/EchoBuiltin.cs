using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>echo [-neE] [string...]</c>. Backslash escapes work unless <c>-E</c> is given. Strict mode knows only <c>-n</c>.</summary>
internal static class EchoBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool endsLine, bool expands) = (true, true);
        ReadOnlySpan<ByteString> operands = call.Operands;
        for (; operands is [var group, ..] && IsOptions(group, call.Shell.IsStrict, endsLine); operands = operands[1..])
        {
            foreach (byte letter in group.Span[1..])
            {
                (endsLine, expands) = letter == 'n' ? (false, expands) : (endsLine, letter == 'e');
            }
        }

        ByteBuffer output = call.Output;
        for (int i = 0; i < operands.Length; i++)
        {
            output.Append(i > 0 ? " "u8 : default);
            if (!expands)
            {
                output.Append(operands[i]);
            }
            else if (!Escapes.Expand(operands[i], EscapeStyle.Echo, output))
            {
                return 0;
            }
        }

        output.Append(endsLine ? "\n"u8 : default);
        return 0;
    }

    private static bool IsOptions(ByteString text, bool isStrict, bool isFirst) =>
        text.StartsWith('-') && (isStrict ? isFirst && text.Is("-n"u8) : text.Length > 1 && !text.Span[1..].ContainsAnyExcept("neE"u8));
}
