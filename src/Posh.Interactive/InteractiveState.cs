using Posh.Editor;
using Posh.Interactive.Builtins;
using Posh.Interactive.Completion;
using Posh.Interactive.History;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Undo;
using Posh.Syntax;

namespace Posh.Interactive;

/// <summary>What the prompt shares with its built-ins. Each part is made when first used, so a script pays nothing.</summary>
public sealed class InteractiveState(ShellEnvironment shell)
{
    private MissingCommands? _missing;

    public InteractiveDefaults Defaults => field ??= new InteractiveDefaults(shell);

    internal ShellHistory History => field ??= new ShellHistory(shell);

    internal CompletionRules CompletionRules => field ??= new CompletionRules();

    internal KeyBindings Bindings => field ??= new KeyBindings();

    /// <summary>Reads the user's file of readline settings, if there is a line editor for it to apply to.</summary>
    public void ReadInputrc()
    {
        if (!shell.IsStrict && Defaults.IsTerminalCapable)
        {
            Inputrc reader = EditingMode.CreateReader(shell, Bindings);
            reader.ReadFile(shell.Variables.Get("INPUTRC") is { IsEmpty: false } path ? path : "~/.inputrc");
            EditingMode.Set(shell, reader.IsVi);
        }
    }

    internal MissingCommands Missing(Interpreter interpreter) => _missing ??= new MissingCommands(interpreter);

    public void AddTo(Interpreter interpreter)
    {
        interpreter.Runner.NotFound = fields => Missing(interpreter).Handle(fields);
        CommandTable table = interpreter.Commands;
        table.Add("bind"u8, call => BindBuiltin.Run(call, Bindings), Level.Default, Isolation.NeedsProcess);
        table.Add("compgen"u8, call => CompgenBuiltin.Run(call, CompletionRules), Level.Default, Isolation.NeedsProcess);
        table.Add("complete"u8, call => CompleteBuiltin.Run(call, CompletionRules.ByName), Level.Default, Isolation.NeedsProcess);
        table.Add("compopt"u8, call => CompoptBuiltin.Run(call, CompletionRules), Level.Default, Isolation.NeedsProcess);
        table.Add("fc"u8, call => FcBuiltin.Run(call, History), Level.Strict, Isolation.NeedsProcess);
        table.Add("help"u8, HelpBuiltin.Run, Level.Default, Isolation.Undone);
        table.Add("history"u8, call => HistoryBuiltin.Run(call, History), Level.Default, Isolation.NeedsProcess);
        table.Add("logout"u8, LogoutBuiltin.Run, Level.Default, Isolation.Undone);
    }
}
