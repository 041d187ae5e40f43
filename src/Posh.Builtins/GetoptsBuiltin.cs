using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>getopts optstring name [param...]</c>. Inside a group of options, OPTIND already points past the group.</summary>
internal static class GetoptsBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.SkipTerminator();
        if (call.Operands is not [var letters, var name, .. var given])
        {
            throw call.UsageError("needs a string of options and the name of a variable");
        }

        VariableTable variables = call.Shell.Variables;
        ReadOnlySpan<ByteString> parameters = given.IsEmpty ? call.Shell.Positional.Values : given;
        bool isNumber = variables.OptInd.TryGetNumber(out long index)
            || Numbers.TryParseDecimal(variables.Get(variables.OptInd) ?? default, out index);
        int next = isNumber && index >= 1 ? (int)Math.Min(index - 1, parameters.Length) : 0;
        int offset = next > 0 && variables.OptionOffset < parameters[next - 1].Length ? variables.OptionOffset : 0;
        if (offset == 0)
        {
            bool isOption = next < parameters.Length && parameters[next] is { Length: > 1 } candidate && candidate.StartsWith('-');
            if (!isOption || parameters[next++].Is("--"u8))
            {
                Store(call, name, "?", null, next, 0);
                return ExitStatus.Failure;
            }

            offset = 1;
        }

        ByteString group = parameters[next - 1];
        variables.Locales.Characters.Decode(group.Span[offset..], out int length);
        (ByteString option, ByteString rest) = (group.Slice(offset, length), group[(offset + length)..]);
        int found = option.Is(':') ? -1 : letters.Span.IndexOf(option);
        bool takesArgument = found >= 0 && letters[(found + length)..].StartsWith(':');
        offset = rest.IsEmpty || takesArgument ? 0 : offset + length;
        if (found >= 0 && !(takesArgument && rest.IsEmpty && next == parameters.Length))
        {
            ByteString? argument = !takesArgument ? default(ByteString?) : rest.IsEmpty ? parameters[next++] : rest;
            Store(call, name, option, argument, next, offset);
        }
        else if (letters.StartsWith(':'))
        {
            Store(call, name, found < 0 ? "?" : ":", option, next, offset);
        }
        else
        {
            // The mistake is that of whoever called the script, so the script is named and not a place in it.
            string problem = found < 0 ? $"-{option}: no such option" : $"-{option}: needs an argument";
            call.Shell.Diagnostics.Report(default(SourcePosition?), problem);
            Store(call, name, "?", null, next, offset);
        }

        return 0;
    }

    private static void Store(Invocation call, ByteString name, ByteString option, ByteString? argument, int next, int offset)
    {
        VariableTable variables = call.Shell.Variables;
        variables.Set(call.Writable(variables.OptInd), next + 1);
        variables.OptionOffset = offset;
        Variable optionArgument = call.Writable(variables["OPTARG"]);
        if (argument is { } value)
        {
            variables.Set(optionArgument, value);
        }
        else
        {
            variables.Unset(optionArgument);
        }

        variables.Set(call.Writable(call.VariableNamed(name)), option);
    }
}
