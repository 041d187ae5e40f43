using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>eval [argument...]</c>.</summary>
internal static class EvalBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.SkipTerminator();
        return call.Interpreter.Scripts.Evaluate(ByteString.Join(" "u8, call.Operands), call.Place.Enclose());
    }
}
