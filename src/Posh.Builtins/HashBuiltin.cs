using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;

namespace Posh.Builtins;

/// <summary><c>hash [-r] [utility...]</c>.</summary>
internal static class HashBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        if (call.LastOption("r") == 'r')
        {
            shell.Search.ForgetLocations();
        }

        if (call.Operands.IsEmpty && shell.Search.Locations is { } locations)
        {
            List<ByteString> paths = [.. locations.Where(pair => shell.Functions.Find(pair.Key) is null).Select(pair => pair.Value)];
            paths.Sort(ByteString.CompareOrdinal);
            foreach (ByteString path in paths)
            {
                call.WriteLine(path);
            }
        }

        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            shell.Search.Locations?.Remove(name);
            if (!name.Contains('/') && call.Interpreter.Commands.Find(name).IsProgram && shell.Search.FindProgram(name) is null)
            {
                status = call.Report($"{name}: not found");
            }
        }

        return status;
    }
}
