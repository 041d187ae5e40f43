using Posh.Runtime.Commands;
using static Posh.Runtime.Commands.BuiltinTraits;
using static Posh.State.Undo.Isolation;
using static Posh.Syntax.Level;

namespace Posh.Builtins;

/// <summary>Every built-in of the language: its level, whether a subshell must fork for it, and what kind it is.</summary>
public static class BuiltinTable
{
    public static void Register(CommandTable table)
    {
        table.Add("."u8, DotBuiltin.Run, Strict, Undone, Special);
        table.Add(":"u8, TrueBuiltin.Run, Strict, Undone, Special);
        table.Add("break"u8, BreakBuiltin.Run, Strict, Undone, Special);
        table.Add("continue"u8, ContinueBuiltin.Run, Strict, Undone, Special);
        table.Add("eval"u8, EvalBuiltin.Run, Strict, Undone, Special);
        table.Add("exec"u8, ExecBuiltin.Run, Strict, Undone, Special);
        table.Add("exit"u8, ExitBuiltin.Run, Strict, Undone, Special);
        table.Add("export"u8, ExportBuiltin.Run, Strict, Undone, Special);
        table.Add("readonly"u8, ReadonlyBuiltin.Run, Strict, Undone, Special);
        table.Add("return"u8, ReturnBuiltin.Run, Strict, Undone, Special);
        table.Add("set"u8, SetBuiltin.Run, Strict, Undone, Special);
        table.Add("shift"u8, ShiftBuiltin.Run, Strict, Undone, Special);
        table.Add("source"u8, DotBuiltin.Run, Default, Undone, Special);
        table.Add("times"u8, TimesBuiltin.Run, Strict, NeedsProcess, Special);
        table.Add("trap"u8, TrapBuiltin.Run, Strict, NeedsProcess, Special);
        table.Add("unset"u8, UnsetBuiltin.Run, Strict, Undone, Special);

        table.Add("alias"u8, AliasBuiltin.Run, Strict, NeedsProcess);
        table.Add("bg"u8, BgBuiltin.Run, Strict, NeedsProcess);
        table.Add("builtin"u8, BuiltinBuiltin.Run, Default, Undone);
        table.Add("cd"u8, CdBuiltin.Run, Strict, Undone);
        table.Add("command"u8, CommandBuiltin.Run, Strict, Undone);
        table.Add("declare"u8, DeclareBuiltin.Run, Default, Undone);
        table.Add("dirs"u8, DirsBuiltin.Run, Default, Undone);
        table.Add("disown"u8, DisownBuiltin.Run, Default, NeedsProcess);
        table.Add("fg"u8, FgBuiltin.Run, Strict, NeedsProcess);
        table.Add("getopts"u8, GetoptsBuiltin.Run, Strict, Undone);
        table.Add("hash"u8, HashBuiltin.Run, Strict, NeedsProcess);
        table.Add("jobs"u8, JobsBuiltin.Run, Strict, NeedsProcess);
        table.Add("kill"u8, KillBuiltin.Run, Strict, NeedsProcess);
        table.Add("let"u8, LetBuiltin.Run, Default, Undone);
        table.Add("local"u8, LocalBuiltin.Run, Strict, Undone, KeepsAssignments);
        table.Add("mapfile"u8, MapFileBuiltin.Run, Default, Undone);
        table.Add("popd"u8, PopdBuiltin.Run, Default, Undone);
        table.Add("pushd"u8, PushdBuiltin.Run, Default, Undone);
        table.Add("read"u8, ReadBuiltin.Run, Strict, Undone);
        table.Add("readarray"u8, MapFileBuiltin.Run, Default, Undone);
        table.Add("shopt"u8, ShoptBuiltin.Run, Default, Undone);
        table.Add("type"u8, TypeBuiltin.Run, Strict, Undone);
        table.Add("typeset"u8, DeclareBuiltin.Run, Default, Undone);
        table.Add("ulimit"u8, UlimitBuiltin.Run, Strict, NeedsProcess);
        table.Add("umask"u8, UmaskBuiltin.Run, Strict, Undone);
        table.Add("unalias"u8, UnaliasBuiltin.Run, Strict, NeedsProcess);
        table.Add("wait"u8, WaitBuiltin.Run, Strict, NeedsProcess);

        table.Add("["u8, TestBuiltin.RunBracket, Strict, Undone);
        table.Add("echo"u8, EchoBuiltin.Run, Strict, Undone);
        table.Add("false"u8, FalseBuiltin.Run, Strict, Undone);
        table.Add("printf"u8, PrintfBuiltin.Run, Strict, Undone);
        table.Add("pwd"u8, PwdBuiltin.Run, Strict, Undone);
        table.Add("test"u8, TestBuiltin.Run, Strict, Undone);
        table.Add("true"u8, TrueBuiltin.Run, Strict, Undone);
    }
}
