using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>Says what names mean, for <c>command -v</c> and <c>type</c>.</summary>
internal static class CommandDescriptions
{
    public static int WriteAll(Invocation call, bool inWords, bool usesDefaultPath)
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
            AliasBuiltin.WriteDefinition(call, name, value);
            return true;
        }

        string? kind = isReserved ? "a shell keyword" : call.Interpreter.Commands.Find(name) switch
        {
            { Builtin: { } builtin } => builtin.IsSpecial ? "a special shell builtin" : "a shell builtin",
            { Function: not null } => "a shell function",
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

        return Pathname.Join(shell.Directory.Path, path.Span.StartsWith("./"u8) ? path[2..] : path);
    }
}
