using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;

namespace Posh.Builtins;

/// <summary><c>shift [n]</c>.</summary>
internal static class ShiftBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        int count = call.OptionalCount() ?? 1;
        shell.Positional = count <= shell.Positional.Count
            ? shell.Positional.Shift(count)
            : throw call.Error($"cannot shift {count}, as $# is {shell.Positional.Count}");
        return 0;
    }
}
