using Posh.Runtime.Commands;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Builtins;

/// <summary><c>command</c>, <c>builtin</c> and <c>type</c>.</summary>
internal static class CommandBuiltins
{
    public static Flow Command(Invocation call)
    {
        (bool usesDefaultPath, char mode) = (false, '\0');
        while (call.NextOption("pvV", out char option))
        {
            (usesDefaultPath, mode) = option == 'p' ? (true, mode) : (usesDefaultPath, option);
        }

        return mode != '\0' ? DescribeAll(call, inWords: mode == 'V', usesDefaultPath)
            : call.Operands.IsEmpty ? 0
            : TryRunBuiltin(call) ?? call.Shell.Evaluator.SimpleCommands.External.Run(call.Operands, call.Place, usesDefaultPath);
    }

    public static Flow Builtin(Invocation call)
    {
        call.LastOption("");
        if (call.Operands.IsEmpty)
        {
            return 0;
        }

        return TryRunBuiltin(call) ?? throw call.Error($"{call.Operands[0]}: not a built-in", ExitStatus.NotFound);
    }

    public static Flow Type(Invocation call)
    {
        call.LastOption("");
        return DescribeAll(call, inWords: true, usesDefaultPath: false);
    }

    private static Flow? TryRunBuiltin(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        shell.CheckStack();
        return shell.Commands.FindBuiltin(call.Operands[0], shell.IsStrict)?.Invoke(
            new Invocation(shell, call.Operands, call.Place, call.RedirectionMark), errorsAreFatal: false);
    }

    private static int DescribeAll(Invocation call, bool inWords, bool usesDefaultPath)
    {
        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            if (!Describe(call, name, inWords, usesDefaultPath))
            {
                status = inWords ? call.Report($"{name}: not found", ExitStatus.NotFound) : ExitStatus.NotFound;
            }
        }

        return status;
    }

    private static bool Describe(Invocation call, ByteString name, bool inWords, bool usesDefaultPath)
    {
        ShellEnvironment shell = call.Shell;
        bool isReserved = ReservedWords.IsReserved(name, shell.IsStrict);
        if (!isReserved && shell.Aliases.TryGetValue(name, out ByteString value))
        {
            if (inWords)
            {
                call.WriteLine($"{name} is an alias for {value}");
                return true;
            }

            call.Output.Append(name.StartsWith('-') ? "alias -- " : "alias ");
            AliasBuiltins.WriteDefinition(call, name, value);
            return true;
        }

        string? kind = isReserved ? "a shell keyword" : shell.Commands.Find(name, shell.IsStrict) switch
        {
            Builtin builtin => builtin.IsSpecial ? "a special shell builtin" : "a shell builtin",
            FunctionDefinition => "a shell function",
            _ => null,
        };
        if (kind is not null)
        {
            call.WriteLine(inWords ? $"{name} is {kind}" : name);
            return true;
        }

        if (FindAbsolute(shell, name, usesDefaultPath) is not { } path)
        {
            return false;
        }

        call.WriteLine(inWords ? $"{name} is {path}" : path);
        return true;
    }

    private static ByteString? FindAbsolute(ShellEnvironment shell, ByteString name, bool usesDefaultPath)
    {
        ByteString? found = !name.Contains('/') ? shell.Search.FindProgram(name, usesDefaultPath)
            : CommandSearch.IsExecutable(name) ? name
            : default(ByteString?);
        if (found is not { } path || path.StartsWith('/'))
        {
            return found;
        }

        return Pathname.Join(shell.WorkingDirectory, path.Span.StartsWith("./"u8) ? path[2..] : path);
    }
}
