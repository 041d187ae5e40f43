using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>local [-aAfFgilprux] [name[=value] | -]...</c>.</summary>
internal static class LocalBuiltin
{
    public static Flow Run(Invocation call)
    {
        if (!call.Shell.Calls.IsInFunction)
        {
            throw call.UsageError("not in a function");
        }

        if (call.Operands.IsEmpty && call.Shell.Level == Level.Bashisms)
        {
            return Listings.WriteDeclarations(call, new DeclarationOptions { Prints = true }, onlyLocals: true);
        }

        int done = 0;
        while (done < call.Operands.Length && TryPlain(call.Shell, call.Operands[done]))
        {
            done++;
        }

        call.Operands = call.Operands[done..];
        return call.Operands.IsEmpty ? 0 : DeclareBuiltin.Run(call, isLocal: true, readsOptions: done == 0);
    }

    /// <summary>The usual operand, which gives text to an ordinary variable, needs little of what <c>declare</c> does.</summary>
    private static bool TryPlain(ShellEnvironment shell, ByteString operand)
    {
        int length = Names.LengthOfName(operand);
        if (length == 0 || operand.Span[length..] is not ([(byte)'='] or [(byte)'=', not (byte)'(', ..])
            || shell.Variables[operand[..length]] is not { IsPlain: true, IsReadOnly: false } variable)
        {
            return false;
        }

        shell.Calls.MakeLocal(variable);
        shell.Variables.Set(variable, operand[(length + 1)..]);
        return true;
    }
}
