using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Options;

namespace Posh.Interactive.Builtins;

/// <summary><c>logout [n]</c>.</summary>
internal static class LogoutBuiltin
{
    public static Flow Run(Invocation call) => call.Shell.Is(ShellOptions.Login)
        ? call.Interpreter.Commands.FindBuiltin("exit")!.Invoke(call, errorsAreFatal: false)
        : throw call.Error("not a login shell; use exit");
}
