using Posh.Builtins.Shared;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Syntax.Printing;
using Posh.Syntax.Tree;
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
            return options.Added == 0 ? ListFunctions(call, options) : throw call.UsageError(Extension.ForeignOption.Hint);
        }

        if (options.Prints || call.Operands.IsEmpty)
        {
            return isLocal && !options.Prints ? 0 : ListVariables(call, options, isLocal);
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

    private static int ListVariables(Invocation call, DeclarationOptions options, bool onlyLocals)
    {
        ShellEnvironment shell = call.Shell;
        if (options == default)
        {
            Declarations.List(call, default, _ => true);
            return 0;
        }

        IEnumerable<ByteString> names = !call.Operands.IsEmpty ? call.Operands.ToArray()
            : Declarations.Sorted(shell, variable => options.Describes(variable) && (!onlyLocals || shell.Calls.IsLocal(variable)))
                .Select(variable => variable.Name);
        int status = 0;
        foreach (ByteString name in names)
        {
            Variable variable = shell.Variables[name];
            if (variable.Attributes == 0 && shell.Variables.ElementsOf(variable) is { IsArray: false, Count: 0 })
            {
                status = call.Report($"{name}: not found");
                continue;
            }

            new VariableText(shell.Variables, call.Output).WriteDeclaration(variable);
            call.Output.Append('\n');
        }

        return status;
    }

    private static int ListFunctions(Invocation call, DeclarationOptions options)
    {
        ShellEnvironment shell = call.Shell;
        IEnumerable<ByteString> names = !call.Operands.IsEmpty ? call.Operands.ToArray()
            : shell.Functions.All.Select(function => function.Name).Order(Comparer<ByteString>.Create(ByteString.CompareOrdinal));
        int status = 0;
        foreach (ByteString name in names)
        {
            if (shell.Functions.Find(name) is not { } function)
            {
                status = options.Prints ? call.Report($"{name}: not found") : ExitStatus.Failure;
            }
            else
            {
                call.WriteLine(options.Functions == 'f' ? Printer.PrintDefinition(function, shell.Parsing.Stack)
                    : call.Operands.IsEmpty || options.Prints ? "declare -f " + name
                    : name);
            }
        }

        return status;
    }
}
