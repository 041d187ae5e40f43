using Posh.Text;

namespace Posh.Runtime.Builtins;

/// <summary><c>eval [argument...]</c>.</summary>
internal static class EvalBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.SkipTerminator();
        return call.Shell.Scripts.Evaluate(ByteString.Join(" "u8, call.Operands), call.Place);
    }
}
