using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Input;
using Posh.State;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>. file [argument...]</c> and <c>source</c>.</summary>
internal static class DotBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        call.LastOption("");
        if (call.Operands is not [var name, .. var arguments])
        {
            throw call.UsageError("needs the name of a file");
        }

        if (!arguments.IsEmpty)
        {
            call.Require(Extension.DotArguments);
        }

        using ScriptFile file = call.Interpreter.Files.OpenScript(Locate(call, name))
            ?? throw call.Error($"{name}: {Errors.Last.Describe()}");
        PositionalParameters positional = shell.Positional;
        shell.Positional = arguments.IsEmpty ? positional : new PositionalParameters(arguments);
        try
        {
            return call.Interpreter.Scripts.CallFile(file.Path, file);
        }
        finally
        {
            shell.Positional = arguments.IsEmpty ? shell.Positional : positional;
        }
    }

    private static ByteString Locate(Invocation call, ByteString name)
    {
        if ((name.Contains('/') ? name : call.Shell.Search.Find(name, call.Shell.Search.Path, IsReadable)) is { } path)
        {
            return path;
        }

        // Those who write "source file" expect the current folder to be tried, as in the shells that it comes from.
        return call.Shell.Search.Find(name, folders: default, IsReadable) is null ? throw call.Error($"{name}: not found")
            : call.Name.Is('.') ? throw call.Error($"{name}: not found in PATH (it is in this folder; write ./{name})")
            : name;
    }

    private static bool IsReadable(ByteString path) =>
        FileSystem.TypeOf(path) is not (FileType.Unknown or FileType.Directory) && FileSystem.Allows(path, Access.Read);
}
