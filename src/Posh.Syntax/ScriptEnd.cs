using Posh.Syntax.Tree;

namespace Posh.Syntax;

public static class ScriptEnd
{
    /// <summary>Whether no shell reads past this command at the top level of a script, so that anything at all may follow it.</summary>
    public static bool Is(Command? command) => command switch
    {
        SequentialList list => Array.Exists(list.Commands, Is),
        SimpleCommand { Words: [var name, .. var arguments] } => name.Text.Is("exit"u8) || (name.Text.Is("exec"u8) && arguments.Length > 0),
        _ => false,
    };
}
