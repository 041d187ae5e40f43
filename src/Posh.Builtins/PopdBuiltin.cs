using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>popd [-n] [+n | -n]</c>.</summary>
internal static class PopdBuiltin
{
    public static Flow Run(Invocation call)
    {
        bool stays = DirectoryStack.ReadOptions(ref call, "n").Length > 0;
        List<ByteString> entries = DirectoryStack.Entries(call.Shell);
        int index = call.OptionalOperand() is { } operand ? DirectoryStack.IndexOf(call, operand) : 0;
        entries.RemoveAt(entries.Count > 1 ? index : throw call.Error("the directory stack is empty"));
        return DirectoryStack.Change(call, stays || index > 0 ? default(ByteString?) : entries[0], entries[1..]);
    }
}
