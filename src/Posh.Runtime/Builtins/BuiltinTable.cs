using Posh.Runtime.Commands;
using Posh.Text;
using static Posh.Runtime.Builtins.BuiltinTraits;

namespace Posh.Runtime.Builtins;

/// <summary>Every built-in of the runtime, and what kind it is. One without <see cref="Undoable"/> makes a subshell fork.</summary>
internal static class BuiltinTable
{
    public static void Register(CommandTable table)
    {
        Add("."u8, DotBuiltin.Run, Special | Undoable);
        Add(":"u8, TrueBuiltin.Run, Special | Undoable);
        Add("break"u8, BreakBuiltin.Run, Special | Undoable);
        Add("continue"u8, ContinueBuiltin.Run, Special | Undoable);
        Add("eval"u8, EvalBuiltin.Run, Special | Undoable);
        Add("exec"u8, ExecBuiltin.Run, Special);
        Add("exit"u8, ExitBuiltin.Run, Special | Undoable);
        Add("export"u8, ExportBuiltin.Run, Special | Undoable);
        Add("readonly"u8, ReadonlyBuiltin.Run, Special | Undoable);
        Add("return"u8, ReturnBuiltin.Run, Special | Undoable);
        Add("set"u8, SetBuiltin.Run, Special | Undoable);
        Add("shift"u8, ShiftBuiltin.Run, Special | Undoable);
        Add("source"u8, DotBuiltin.Run, Special | Undoable | Extension);
        Add("times"u8, TimesBuiltin.Run, Special);
        Add("trap"u8, TrapBuiltin.Run, Special);
        Add("unset"u8, UnsetBuiltin.Run, Special | Undoable);

        Add("alias"u8, AliasBuiltin.Run, None);
        Add("bg"u8, BgBuiltin.Run, None);
        Add("builtin"u8, BuiltinBuiltin.Run, Undoable | Extension);
        Add("cd"u8, CdBuiltin.Run, Undoable);
        Add("command"u8, CommandBuiltin.Run, Undoable);
        Add("fg"u8, FgBuiltin.Run, None);
        Add("getopts"u8, GetoptsBuiltin.Run, Undoable);
        Add("hash"u8, HashBuiltin.Run, None);
        Add("jobs"u8, JobsBuiltin.Run, None);
        Add("kill"u8, KillBuiltin.Run, None);
        Add("local"u8, LocalBuiltin.Run, Undoable | KeepsAssignments);
        Add("read"u8, ReadBuiltin.Run, Undoable);
        Add("type"u8, TypeBuiltin.Run, Undoable);
        Add("ulimit"u8, UlimitBuiltin.Run, None);
        Add("umask"u8, UmaskBuiltin.Run, None);
        Add("unalias"u8, UnaliasBuiltin.Run, None);
        Add("wait"u8, WaitBuiltin.Run, None);

        Add("["u8, TestBuiltin.RunBracket, Undoable);
        Add("echo"u8, EchoBuiltin.Run, Undoable);
        Add("false"u8, FalseBuiltin.Run, Undoable);
        Add("printf"u8, PrintfBuiltin.Run, Undoable);
        Add("pwd"u8, PwdBuiltin.Run, Undoable);
        Add("test"u8, TestBuiltin.Run, Undoable);
        Add("true"u8, TrueBuiltin.Run, Undoable);

        void Add(ReadOnlySpan<byte> name, BuiltinAction action, BuiltinTraits traits) =>
            table.Add(new Builtin(new ByteString(name), action, traits));
    }
}
