using System.Buffers;
using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>alias [-d] [name[=value]...]</c>. With <c>-d</c> it works on the names for <c>~name</c>.</summary>
internal static class AliasBuiltin
{
    private static readonly SearchValues<byte> NotInNames = SearchValues.Create(" \t\n;&|<>()$`\\\"'"u8);

    public static Flow Run(Invocation call)
    {
        bool isForDirectories = call.LastOption("d") == 'd';
        Dictionary<ByteString, ByteString> table = Aliases.TableFor(call, isForDirectories);
        List<ByteString> operands = call.Operands.IsEmpty ? [.. table.Keys] : [.. call.Operands];
        if (call.Operands.IsEmpty)
        {
            call.Shell.Variables.Locales.Collation.Sort(operands);
        }

        int status = 0;
        foreach (ByteString operand in operands)
        {
            int sign = operand.IndexOf('=');
            if (sign > 0 && !operand.Span[..sign].ContainsAny(NotInNames))
            {
                table[operand[..sign]] = operand[(sign + 1)..];
                if (!isForDirectories)
                {
                    call.Shell.Parsing.AliasDefiners[operand[..sign]] = call.Shell.Current;
                }
            }
            else if (table.TryGetValue(operand, out ByteString value))
            {
                Aliases.WriteDefinition(call, operand, value);
            }
            else
            {
                status = call.Report(sign < 0 ? $"{operand}: not found" : $"'{operand[..sign]}': not a valid name for an alias");
            }
        }

        return status;
    }
}
