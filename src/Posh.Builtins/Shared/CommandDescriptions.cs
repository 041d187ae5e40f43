using Posh.Runtime.Commands;
using Posh.State;
using Posh.Syntax;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>One meaning of a name.</summary>
/// <param name="Kind">What <c>type -t</c> prints.</param>
/// <param name="Words">What follows "name is". For a file, its path.</param>
internal readonly record struct Description(string Kind, ByteString Words);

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

    /// <summary>What the name means, in order of precedence. Unless all are wanted, PATH is searched only as a last resort.</summary>
    public static List<Description> Find(Invocation call, ByteString name, bool usesDefaultPath, bool wantsAll)
    {
        ShellEnvironment shell = call.Shell;
        List<Description> found = ReservedWords.IsReserved(name, shell.IsStrict) ? [new("keyword", "a shell keyword")] : [];
        if (shell.Aliases.TryGetValue(name, out ByteString value))
        {
            found.Add(new Description("alias", "an alias for " + value));
        }

        if (call.Interpreter.Commands.Find(name).Function is not null)
        {
            found.Add(new Description("function", "a shell function"));
        }

        if (call.Interpreter.Commands.FindBuiltin(name) is { } builtin)
        {
            found.Add(new Description("builtin", builtin.IsSpecial ? "a special shell builtin" : "a shell builtin"));
        }

        IEnumerable<ByteString> paths = found.Count > 0 && !wantsAll ? []
            : name.Contains('/') ? shell.Search.IsProgram(name) ? [name] : []
            : wantsAll ? shell.Search.Path.Split(':').Select(folder => Pathname.Join(folder, name)).Where(shell.Search.IsProgram)
            : shell.Search.FindProgram(name, usesDefaultPath) is { } first ? [first] : [];
        found.AddRange(paths.Select(path => new Description("file", Absolute(shell, path))));
        return found;
    }

    private static bool Describe(Invocation call, ByteString name, bool inWords, bool usesDefaultPath)
    {
        if (Find(call, name, usesDefaultPath, wantsAll: false) is not [var meaning, ..])
        {
            return false;
        }

        if (meaning.Kind == "alias" && !inWords)
        {
            call.Output.Append(name.StartsWith('-') ? "alias -- " : "alias ");
            Aliases.WriteDefinition(call, name, call.Shell.Aliases[name]);
        }
        else
        {
            call.WriteLine(inWords ? name + " is " + meaning.Words : meaning.Kind == "file" ? meaning.Words : name);
        }

        return true;
    }

    private static ByteString Absolute(ShellEnvironment shell, ByteString path) =>
        path.StartsWith('/') ? path : Pathname.Join(shell.Directory.Path, path.Span.StartsWith("./"u8) ? path[2..] : path);
}
