using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.State.Variables;
using Posh.Text;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>cd [-L|-P [-e]] [directory]</c>.</summary>
internal static class CdBuiltin
{
    public static Flow Run(Invocation call)
    {
        ShellEnvironment shell = call.Shell;
        (bool isPhysical, bool needsPath) = (false, false);
        while (call.NextOption("LPe", out char option))
        {
            (isPhysical, needsPath) = option == 'e' ? (isPhysical, true) : (option == 'P', needsPath);
        }

        // With -e, a status of 1 means only that the new path is unknown.
        int failure = isPhysical && needsPath ? ExitStatus.Misuse : ExitStatus.Failure;
        ByteString operand = Destination(call, failure, out bool prints);
        ByteString path = SearchCdPath(shell, operand, ref prints);
        ByteString old = shell.Directory.Path;
        isPhysical |= old.IsEmpty && !path.StartsWith('/');
        ByteString absolute = path.StartsWith('/') ? path : Pathname.Join(old, path);
        if (!isPhysical)
        {
            path = Canonicalize(absolute, shell.Directory) ?? throw call.Error($"{operand}: {Errors.Last.Describe()}", failure);
        }

        ByteString prefix = Pathname.Join(old, default);
        if (!shell.Directory.Change(path.Length >= FileSystem.LongestPath && path.Span.StartsWith(prefix) ? path[prefix.Length..] : path))
        {
            throw call.Error($"{operand}: {Errors.Last.Describe()}", failure);
        }

        ByteString? found = isPhysical ? shell.Directory.FindPhysicalPath(absolute) : path;
        int status = found is null && needsPath ? call.Report($"cannot find the new directory's path: {Errors.Last.Describe()}") : 0;
        shell.Directory.Path = found ?? default;
        if (prints && found is not null)
        {
            call.WriteLine(shell.Directory.Path);
        }

        return Math.Max(status, Math.Max(Record(call, "OLDPWD", old, failure), Record(call, "PWD", shell.Directory.Path, failure)));
    }

    private static ByteString Destination(Invocation call, int failure, out bool prints)
    {
        ByteString? operand = call.OptionalOperand();
        prints = operand?.Is('-') == true;
        if (operand is { } given && !prints)
        {
            return given.IsEmpty ? throw call.Error("the directory's name is empty", failure) : given;
        }

        string name = prints ? "OLDPWD" : "HOME";
        return call.Shell.Variables.Get(name) is { IsEmpty: false } value ? value : throw call.Error($"{name} is not set", failure);
    }

    private static ByteString SearchCdPath(ShellEnvironment shell, ByteString operand, ref bool prints)
    {
        ByteString first = operand.IndexOf('/') is >= 0 and int slash ? operand[..slash] : operand;
        if (first.IsEmpty || first.Is('.') || first.Is(".."u8) || shell.Variables.Get("CDPATH") is not { } folders)
        {
            return operand;
        }

        foreach (ByteString folder in folders.Split(':'))
        {
            ByteString path = Pathname.Join(folder, operand);
            if (shell.Directory.TypeOf(path) == FileType.Directory)
            {
                prints |= !folder.IsEmpty;
                return path;
            }
        }

        return operand;
    }

    /// <summary>Removes dots and dot-dots by the text alone. Gives null if a dot-dot follows what is not a directory.</summary>
    private static ByteString? Canonicalize(ByteString path, WorkingDirectory directory)
    {
        // Exactly two leading slashes may mean something else than one.
        var result = new ByteBuffer();
        result.Append(path.Span.StartsWith("//"u8) && !path.Span.StartsWith("///"u8) ? "//"u8 : "/"u8);
        int root = result.Length;
        foreach (ByteString component in path.Split('/'))
        {
            if (component.Is(".."u8))
            {
                // The working directory is taken on trust, so that cd .. leads out of one that was removed.
                ByteString folder = ByteString.Concat(result.Span, "/"u8);
                if (!Pathname.Join(directory.Path, default).Span.StartsWith(folder)
                    && directory.TypeOf(folder) == FileType.Unknown && Errors.Last != Errno.NameTooLong)
                {
                    return null;
                }

                result.Length = Math.Max(root, result.Span.LastIndexOf((byte)'/'));
            }
            else if (!component.IsEmpty && !component.Is('.'))
            {
                result.Append(result.Length > root ? "/"u8 : default);
                result.Append(component);
            }
        }

        return result.Take();
    }

    private static int Record(Invocation call, ByteString name, ByteString value, int failure)
    {
        VariableTable variables = call.Shell.Variables;
        Variable variable = variables[name];
        if (variable.IsReadOnly)
        {
            return call.Report($"{name}: is read-only", failure);
        }

        variables.Set(variable, value);
        variables.Export(variable);
        return 0;
    }
}
