using System.Buffers;
using Posh.Runtime.Commands;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>What <c>alias</c>, <c>unalias</c> and <c>command -v</c> share.</summary>
internal static class Aliases
{
    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create("*?[{~#"u8);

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
