using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>pushd [-n] [directory | +n | -n]</c>.</summary>
internal static class PushdBuiltin
{
    public static Flow Run(Invocation call)
    {
        bool isFolder = call.Operands is [.., var terminator, _] && terminator.Is("--"u8);
        bool stays = DirectoryStack.ReadOptions(ref call, "n").Length > 0;
        List<ByteString> entries = DirectoryStack.Entries(call.Shell);
        if (call.OptionalOperand() is not { } operand)
        {
            entries.Reverse(0, entries.Count > 1 ? (stays ? 0 : 2) : throw call.Error("the directory stack has no other entry"));
        }
        else if (!isFolder && DirectoryStack.IsPosition(operand))
        {
            int top = DirectoryStack.IndexOf(call, operand);
            entries = [.. entries[top..], .. entries[..top]];
        }
        else
        {
            entries.Insert(stays ? 1 : 0, operand);
        }

        return DirectoryStack.Change(call, stays ? default(ByteString?) : entries[0], entries[1..]);
    }
}
