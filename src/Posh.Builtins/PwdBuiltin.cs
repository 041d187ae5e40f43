using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>pwd [-L|-P]</c>.</summary>
internal static class PwdBuiltin
{
    public static Flow Run(Invocation call)
    {
        ByteString logical = call.Shell.Directory.Path;
        call.Shell.Directory.BeforeInspecting(logical);
        bool isLogical = call.LastOption("LP") != 'P' && WorkingDirectory.IsNamedBy(logical);
        ByteString? path = isLogical ? logical : call.Shell.Directory.FindPhysicalPath(logical);
        call.WriteLine(path ?? throw call.Error($"cannot find the directory's path: {Errors.Last.Describe()}"));
        return 0;
    }
}
