using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>dirs [-clpv] [+n | -n]</c>.</summary>
internal static class DirsBuiltin
{
    public static Flow Run(Invocation call)
    {
        ReadOnlySpan<char> given = DirectoryStack.ReadOptions(ref call, "clpv");
        int? only = call.OptionalOperand() is { } operand ? DirectoryStack.IndexOf(call, operand) : null;
        if (given.Contains('c'))
        {
            call.Shell.Directory.Stack = default;
            return 0;
        }

        List<ByteString> entries = given.Contains('l') ? DirectoryStack.Entries(call.Shell) : DirectoryStack.Abbreviated(call.Shell);
        entries = given.Contains('v') ? [.. entries.Select((path, index) => $"{index,2}  " + path)] : entries;
        call.WriteLine(only is { } index ? entries[index] : ByteString.Join(given.ContainsAny('p', 'v') ? "\n"u8 : " "u8, [.. entries]));
        return 0;
    }
}
