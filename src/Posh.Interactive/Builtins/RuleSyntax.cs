using Posh.Interactive.Completion;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary>The options that <c>complete</c> and <c>compgen</c> share.</summary>
internal static class RuleSyntax
{
    public const string Letters = ActionLetters + "A:C:F:G:o:P:S:W:X:";

    private const string ActionLetters = "abcdefgjksuv";

    /// <summary>First those that have a letter, in its order.</summary>
    private static readonly string[] Actions =
    [
        "alias", "builtin", "command", "directory", "export", "file", "group", "job", "keyword", "service", "user", "variable",
        "arrayvar", "binding", "disabled", "enabled", "function", "helptopic", "hostname", "running", "setopt", "shopt", "signal",
        "stopped",
    ];

    /// <summary>The rule with the option that was just read.</summary>
    public static CompletionRule Apply(CompletionRule rule, char option, Invocation call)
    {
        ByteString argument = call.OptionArgument;
        return option switch
        {
            'A' when !Actions.Contains(argument.ToString()) => throw call.UsageError($"-A {argument}: no such kind of name"),
            'A' => rule with { Actions = [.. rule.Actions.Union([argument.ToString()])] },
            'C' => rule with { Command = argument },
            'F' => rule with { Function = argument },
            'G' => rule with { Glob = argument },
            'o' => rule with { Options = rule.Options | OptionNamed(argument, call) },
            'P' => rule with { Prefix = argument },
            'S' => rule with { Suffix = argument },
            'W' => rule with { Words = argument },
            'X' => rule with { Filter = argument },
            _ => rule with { Actions = [.. rule.Actions.Union([Actions[ActionLetters.IndexOf(option)]])] },
        };
    }

    public static CompletionOptions OptionNamed(ByteString name, Invocation call) =>
        CompletionRule.OptionsIn(name) is not 0 and var option ? option : throw call.UsageError($"-o {name}: no such option");

    /// <summary>Writes the command that would attach the rule.</summary>
    public static void Print(ByteString name, CompletionRule rule, ByteBuffer output)
    {
        output.Append("complete" + string.Concat(CompletionRule.NamesOf(rule.Options).Select(option => " -o " + option)));
        foreach ((int index, string action) in Actions.Index().Where(entry => rule.Actions.Contains(entry.Item)))
        {
            output.Append(index < ActionLetters.Length ? $" -{ActionLetters[index]}" : $" -A {action}");
        }

        Add(" -G ", rule.Glob);
        Add(" -W ", rule.Words);
        Add(" -P ", rule.Prefix);
        Add(" -S ", rule.Suffix);
        Add(" -X ", rule.Filter);
        Add(" -C ", rule.Command);
        Add(" -F ", rule.Function);
        bool isSpecial = name.StartsWith(CompletionRules.Special);
        Add(isSpecial ? " -" : name.StartsWith('-') ? " -- " : " ", isSpecial ? name[1..] : name);
        output.Append('\n');

        void Add(string before, ByteString? argument)
        {
            if (argument is { } text)
            {
                output.Append(before);
                Quoting.Quote(text, output);
            }
        }
    }
}
