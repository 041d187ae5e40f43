using Posh.Runtime.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Runtime.Builtins;

/// <summary><c>pwd [-L|-P]</c>.</summary>
internal static class PwdBuiltin
{
    public static Flow Run(Invocation call)
    {
        ByteString logical = call.Shell.WorkingDirectory;
        bool isLogical = call.LastOption("LP") != 'P' && InitialVariables.NamesWorkingDirectory(logical);
        ByteString? path = isLogical ? logical : FileSystem.GetWorkingDirectory();
        call.WriteLine(path ?? throw call.Error($"cannot find the directory's path: {Errors.Last.Describe()}"));
        return 0;
    }
}
