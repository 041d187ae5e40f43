using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;

namespace Posh.Builtins;

/// <summary><c>builtin name [argument...]</c>.</summary>
internal static class BuiltinBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.LastOption("");
        if (call.Operands.IsEmpty)
        {
            return 0;
        }

        return CommandBuiltin.TryRunBuiltin(call) ?? throw call.Error($"{call.Operands[0]}: not a built-in", ExitStatus.NotFound);
    }
}
