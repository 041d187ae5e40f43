using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Expansion;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>let expression...</c>.</summary>
internal static class LetBuiltin
{
    public static Flow Run(Invocation call)
    {
        WordExpander expander = call.Interpreter.Expander;
        call.SkipTerminator();
        long last = call.Operands.IsEmpty ? throw call.Error("needs an expression") : 0;
        foreach (ByteString operand in call.Operands)
        {
            // As in let 'count[$key]++'.
            last = operand.Span.ContainsAny("$`"u8) && expander.IsSpeltOut(operand)
                ? expander.WithText(operand, word => expander.Arithmetic.Evaluate(new ArithmeticExpansion(0, isQuoted: true, word)))
                : expander.Arithmetic.Evaluate(operand);
        }

        return last == 0 ? 1 : 0;
    }
}
