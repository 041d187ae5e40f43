using Posh.Editor;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Builtins;

/// <summary><c>bind [-m keymap] [-lpPsSvVX] [-f file] [-q function] [-u function] [-r keys] [-x keys:command] [line...]</c>.</summary>
internal static class BindBuiltin
{
    public static Flow Run(Invocation call, KeyBindings bindings)
    {
        Inputrc reader = EditingMode.CreateReader(call.Shell, bindings);
        List<(char Option, ByteString Argument)> requests = [];
        while (call.NextOption("f:lm:pPq:r:sSu:vVx:X", out char option))
        {
            if (option == 'm')
            {
                reader.Target = KeyBindings.FindKeymap(call.OptionArgument) ?? throw call.Error($"{call.OptionArgument}: no such keymap");
            }

            requests.Add((option, call.OptionArgument));
        }

        requests.AddRange(call.Operands.ToArray().Select(line => ('\0', line)));
        int status = 0;
        foreach ((char option, ByteString argument) in requests)
        {
            status = Act(call, bindings, reader, option, argument) is { } problem ? call.Report(problem) : status;
        }

        EditingMode.Set(call.Shell, reader.IsVi);
        return status;
    }

    /// <summary>Returns what went wrong, or null.</summary>
    private static string? Act(Invocation call, KeyBindings bindings, Inputrc reader, char option, ByteString argument)
    {
        Keymap keymap = reader.Target.Keymap;
        switch (option)
        {
            case '\0' or 'x':
                return reader.Obey(argument, bindsCommand: option == 'x');
            case 'f':
                return reader.ReadFile(argument) ? null : $"{argument}: {Errors.Last.Describe()}";
            case 'r':
                bindings.Bind(keymap, reader.Target.Prefix + KeyNotation.Read(argument), default);
                return null;
            case 'q' or 'u':
                if (Binding.Find(argument.ToString()) is not { } function)
                {
                    return $"{argument}: no such function";
                }

                List<ByteString> keys = [.. bindings.All(keymap).Where(entry => entry.Binding == function).Select(entry => entry.Keys)];
                if (option == 'u')
                {
                    keys.ForEach(key => bindings.Bind(keymap, key, default));
                    return null;
                }

                call.Output.Append(keys.Count == 0 ? "" : $"{argument} is bound to {string.Join(", ", keys.Select(Spell))}\n");
                return keys.Count == 0 ? $"{argument}: no key is bound to it" : null;
            default:
                foreach (string line in Listing(bindings, keymap, option))
                {
                    call.WriteLine(line);
                }

                return null;
        }
    }

    private static IEnumerable<string> Listing(KeyBindings bindings, Keymap keymap, char option) => option switch
    {
        'm' => [],
        'l' => Binding.Named.Select(entry => entry.Name).Order(StringComparer.Ordinal),
        'v' or 'V' => bindings.Settings.All.Select(setting => $"set {setting.Name} {setting.Value}"),
        _ => bindings.All(keymap).Select(entry => (Keys: Spell(entry.Keys), Action: Describe(entry.Binding, option)))
            .Where(entry => entry.Action is not null).OrderBy(entry => entry.Action, StringComparer.Ordinal)
            .Select(entry => $"{entry.Keys}: {entry.Action}"),
    };

    private static string? Describe(Binding binding, char option) => (option, binding.Function) switch
    {
        ('s' or 'S', Function.Macro) => Spell(binding.Text),
        ('X', Function.ShellCommand) => binding.Text.Contains('"') ? binding.Text.ToString() : $"\"{binding.Text}\"",
        ('p' or 'P', _) => binding.Name,
        _ => null,
    };

    private static string Spell(ByteString keys) => $"\"{KeyNotation.Write(keys)}\"";
}
