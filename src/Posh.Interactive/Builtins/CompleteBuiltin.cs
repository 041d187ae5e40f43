using Posh.Interactive.Completion;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>complete [-cdr] [-W words] [-F function] [name...]</c>.</summary>
internal static class CompleteBuiltin
{
    public static Flow Run(Invocation call, Dictionary<ByteString, CompletionRule> rules)
    {
        CompletionRule none = new(), rule = none;
        bool removes = false;
        while (call.NextOption("cdrF:W:", out char option))
        {
            removes |= option == 'r';
            rule = option switch
            {
                'c' => rule with { Commands = true },
                'd' => rule with { Folders = true },
                'F' => rule with { Function = call.OptionArgument },
                'W' => rule with { Words = call.OptionArgument },
                _ => rule,
            };
        }

        if (call.Operands.IsEmpty && (removes || rule != none))
        {
            throw call.UsageError("needs the name of a command");
        }

        List<ByteString> names = [.. call.Operands];
        if (names.Count == 0)
        {
            names.AddRange(rules.Keys);
            names.Sort(ByteString.CompareOrdinal);
        }

        int status = 0;
        foreach (ByteString name in names)
        {
            if (rule != none && !removes)
            {
                rules[name] = rule;
            }
            else if (!rules.TryGetValue(name, out CompletionRule? found))
            {
                status = call.Report($"{name}: nothing is attached to it");
            }
            else if (removes)
            {
                rules.Remove(name);
            }
            else
            {
                Print(name, found, call.Output);
            }
        }

        return status;
    }

    private static void Print(ByteString name, CompletionRule rule, ByteBuffer output)
    {
        output.Append($"complete{(rule.Commands ? " -c" : "")}{(rule.Folders ? " -d" : "")}");
        Add(" -W ", rule.Words);
        Add(" -F ", rule.Function);
        Add(name.StartsWith('-') ? " -- " : " ", name);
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
