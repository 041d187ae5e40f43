using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>unalias [-ad] [name...]</c>.</summary>
internal static class UnaliasBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool all, bool directories) = (false, false);
        while (call.NextOption("ad", out char option))
        {
            (all, directories) = (all || option == 'a', directories || option == 'd');
        }

        Dictionary<ByteString, ByteString> table = Aliases.TableFor(call, directories);
        if (all)
        {
            table.Clear();
            return 0;
        }

        int status = call.Operands.IsEmpty ? throw call.UsageError("needs a name, or -a") : 0;
        foreach (ByteString name in call.Operands)
        {
            status = table.Remove(name) ? status : call.Report($"{name}: not found");
        }

        return status;
    }
}
