using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;

namespace Posh.Builtins;

/// <summary><c>command [-pvV] name [argument...]</c>.</summary>
internal static class CommandBuiltin
{
    public static Flow Run(Invocation call)
    {
        (bool usesDefaultPath, char mode) = (false, '\0');
        while (call.NextOption("pvV", out char option))
        {
            (usesDefaultPath, mode) = option == 'p' ? (true, mode) : (usesDefaultPath, option);
        }

        return mode != '\0' ? CommandDescriptions.WriteAll(call, inWords: mode == 'V', usesDefaultPath)
            : call.Operands.IsEmpty ? 0
            : TryRunBuiltin(call) ?? call.Interpreter.Runner.RunProgram(call.Operands, call.Place, usesDefaultPath);
    }

    public static Flow? TryRunBuiltin(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        shell.CheckStack();
        return call.Interpreter.Commands.FindBuiltin(call.Operands[0])?.Invoke(
            new Invocation(call.Interpreter, call.Operands, call.Place, call.RedirectionMark), errorsAreFatal: false);
    }
}
