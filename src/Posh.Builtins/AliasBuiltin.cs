using System.Buffers;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>alias [-d] [name[=value]...]</c>. With <c>-d</c> it works on the names for <c>~name</c>.</summary>
internal static class AliasBuiltin
{
    private static readonly SearchValues<byte> NotInNames = SearchValues.Create(" \t\n;&|<>()$`\\\"'"u8);
    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create("*?[{~#"u8);

    public static Flow Run(Invocation call)
    {
        Dictionary<ByteString, ByteString> table = TableFor(call, call.LastOption("d") == 'd');
        List<ByteString> operands = call.Operands.IsEmpty ? [.. table.Keys] : [.. call.Operands];
        if (call.Operands.IsEmpty)
        {
            operands.Sort(call.Shell.Variables.Locales.Collation.Compare);
        }

        int status = 0;
        foreach (ByteString operand in operands)
        {
            int sign = operand.IndexOf('=');
            if (sign > 0 && !operand.Span[..sign].ContainsAny(NotInNames))
            {
                table[operand[..sign]] = operand[(sign + 1)..];
            }
            else if (table.TryGetValue(operand, out ByteString value))
            {
                WriteDefinition(call, operand, value);
            }
            else
            {
                status = call.Report(sign < 0 ? $"{operand}: not found" : $"'{operand[..sign]}': not a valid name for an alias");
            }
        }

        return status;
    }

    public static void WriteDefinition(Invocation call, ByteString name, ByteString value)
    {
        if (name.Span.ContainsAny(NeedQuotes))
        {
            Quoting.SingleQuote(name, call.Output);
        }
        else
        {
            call.Output.Append(name);
        }

        call.Output.Append('=');
        Quoting.SingleQuote(value, call.Output);
        call.Output.Append('\n');
    }

    public static Dictionary<ByteString, ByteString> TableFor(Invocation call, bool directories)
    {
        if (directories)
        {
            call.Require(Extension.NamedDirectory);
        }

        return directories ? call.Shell.NamedDirectories : call.Shell.Aliases;
    }
}
