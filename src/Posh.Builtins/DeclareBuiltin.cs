using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>declare [-aAfFgilprux] [name[=value]...]</c>, which is also <c>typeset</c>.</summary>
internal static class DeclareBuiltin
{
    public static Flow Run(Invocation call) => Run(call, isLocal: false, readsOptions: true);

    /// <param name="isLocal">It is called as <c>local</c>.</param>
    public static Flow Run(Invocation call, bool isLocal, bool readsOptions)
    {
        DeclarationOptions options = readsOptions ? DeclarationOptions.Read(ref call) : default;
        if (options.Functions != '\0')
        {
            return options.Added == 0 ? Listings.WriteFunctions(call, options) : throw call.UsageError(Extension.ForeignOption.Hint);
        }

        if (options.Prints || call.Operands.IsEmpty)
        {
            return isLocal && options == default ? 0 : Listings.WriteDeclarations(call, options, isLocal);
        }

        int status = 0;
        foreach (ByteString operand in call.Operands)
        {
            try
            {
                Declare(call, operand, options, isLocal);
            }
            catch (ShellException error) when (!error.IsResourceFailure)
            {
                status = isLocal ? error.Status : ExitStatus.Failure;
            }
        }

        return status;
    }

    private static void Declare(in Invocation call, ByteString operand, in DeclarationOptions options, bool isLocal)
    {
        ShellEnvironment shell = call.Shell;
        if (isLocal && operand.Is('-'))
        {
            shell.Calls.MakeOptionsLocal(shell.Options);
            return;
        }

        var declaration = new Declaration(call, operand);
        if (shell.Calls.IsInFunction && !options.IsGlobal)
        {
            declaration.Apply(call, options, makesLocal: true);
            return;
        }

        Variable variable = shell.Variables[declaration.Name];
        bool isHidden = shell.Calls.IsHidden(variable);
        if (isHidden)
        {
            shell.Subshells.RequireProcess();
            shell.Calls.SwapWithGlobal(variable);
        }

        try
        {
            shell.Variables.Declare(variable);
            declaration.Apply(call, options);
        }
        finally
        {
            if (isHidden)
            {
                shell.Calls.SwapWithGlobal(variable);
            }
        }
    }
}
