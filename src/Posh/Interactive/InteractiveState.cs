using Posh.Interactive.Builtins;
using Posh.Interactive.Completion;
using Posh.Runtime;
using Posh.Runtime.Builtins;
using Posh.Text;

namespace Posh.Interactive;

/// <summary>What the prompt shares with its built-ins. Each part is made when first used, so a script pays nothing.</summary>
internal sealed class InteractiveState(ShellEnvironment shell)
{
    public InteractiveDefaults Defaults => field ??= new InteractiveDefaults(shell);

    public ShellHistory History => field ??= new ShellHistory(shell);

    public Dictionary<ByteString, CompletionRule> CompletionRules => field ??= [];

    public void AddBuiltins()
    {
        Add("complete"u8, call => CompleteBuiltin.Run(call, CompletionRules), BuiltinTraits.Extension);
        Add("fc"u8, call => FcBuiltin.Run(call, History), BuiltinTraits.None);
        Add("help"u8, HelpBuiltin.Run, BuiltinTraits.Extension | BuiltinTraits.Undoable);
        Add("history"u8, call => HistoryBuiltin.Run(call, History), BuiltinTraits.Extension);

        void Add(ReadOnlySpan<byte> name, BuiltinAction action, BuiltinTraits traits) =>
            shell.Commands.Add(new Builtin(new ByteString(name), action, traits));
    }
}
