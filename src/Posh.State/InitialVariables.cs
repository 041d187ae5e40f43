using Posh.State.Options;
using Posh.State.Variables;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.State;

/// <summary>Sets the variables that a new shell starts with.</summary>
public static class InitialVariables
{
    public static void Set(ShellEnvironment shell, ReadOnlySpan<ByteString> environment, Identity identity, ByteString version)
    {
        VariableTable variables = shell.Variables;
        foreach (ByteString entry in environment)
        {
            if (entry.Span.StartsWith("_="u8) && !shell.IsStrict)
            {
                // Programs get it as it came, not the arguments of earlier commands.
                variables.Environment.PassedThrough.Add(entry);
                variables.LastArgument.Set(entry[2..]);
                continue;
            }

            Import(variables, entry, distrustsPs4: identity.IsRoot || identity.IdsDiffer || shell.Is(ShellOptions.Privileged));
        }

        variables.Set(variables.Ifs, new ByteString(" \t\n"u8));
        variables.Set(variables.OptInd, 1);
        variables.Set(variables[new ByteString("PPID"u8)], Processes.ParentId);
        variables.Overwrite(variables[new ByteString("LINENO"u8)], new VariableState { Flags = VariableFlags.IsLineNumber });
        shell.Computed.Version = version;
        if (shell.IsCalled("posh"u8))
        {
            variables.Overwrite(
                variables[new ByteString("POSH_VERSION"u8)],
                new VariableState { Text = version, Flags = VariableFlags.HasText | VariableFlags.ReadOnly });
        }

        SetDefault(variables, "PATH"u8, CommandSearch.DefaultPath);
        SetDefault(variables, "PS2"u8, "> "u8);
        SetDefault(variables, "PS4"u8, "+ "u8);

        Variable pwd = variables[new ByteString("PWD"u8)];
        shell.Directory.Path = variables.Get(pwd) is { } inherited && WorkingDirectory.IsNamedBy(inherited)
            ? inherited
            : FileSystem.GetWorkingDirectory() ?? default;
        variables.Set(pwd, shell.Directory.Path);
        variables.Export(pwd);
    }

    private static void Import(VariableTable variables, ByteString entry, bool distrustsPs4)
    {
        int length = Names.LengthOfName(entry);
        ByteString name = entry[..length];
        if (length == 0 || length == entry.Length || entry[length] != '=')
        {
            variables.Environment.PassedThrough.Add(entry);
        }
        else if (!name.Is("IFS"u8) && !name.Is("OPTIND"u8) && !name.Is("PROMPT_COMMAND"u8) && !(distrustsPs4 && name.Is("PS4"u8)))
        {
            // Those left out would let whoever sets the environment change how a script is split, or run commands.
            variables.Overwrite(
                variables[name],
                new VariableState { Text = entry[(length + 1)..], Flags = VariableFlags.HasText | VariableFlags.Exported });
        }
    }

    private static void SetDefault(VariableTable variables, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        if (variables[new ByteString(name)] is { IsSet: false } variable)
        {
            variables.Set(variable, new ByteString(value));
        }
    }
}
