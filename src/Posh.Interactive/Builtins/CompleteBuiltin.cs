using Posh.Interactive.Completion;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>complete [-prDEI] [option...] [name...]</c>.</summary>
internal static class CompleteBuiltin
{
    public static Flow Run(Invocation call, Dictionary<ByteString, CompletionRule> rules)
    {
        CompletionRule? rule = null;
        List<ByteString> names = [];
        string given = "";
        while (call.NextOption("prDEI" + RuleSyntax.Letters, out char option))
        {
            given += option;
            if (option is 'D' or 'E' or 'I')
            {
                names.Add($"{CompletionRules.Special}{option}");
            }
            else if (option is not ('p' or 'r'))
            {
                rule = RuleSyntax.Apply(rule ?? new CompletionRule(), option, call);
            }
        }

        names.AddRange(call.Operands);
        bool removes = given.Contains('r'), attaches = rule is not null && !removes && !given.Contains('p');
        if (names.Count == 0)
        {
            names.AddRange(attaches ? throw call.UsageError("needs the name of a command") : rules.Keys);
            names.Sort(ByteString.CompareOrdinal);
        }

        int status = 0;
        foreach (ByteString name in names)
        {
            if (attaches)
            {
                rules[name] = rule!;
            }
            else if (!rules.TryGetValue(name, out CompletionRule? found))
            {
                status = call.Report($"{name.ToString().Replace(CompletionRules.Special, '-')}: nothing is attached to it");
            }
            else if (removes)
            {
                rules.Remove(name);
            }
            else
            {
                RuleSyntax.Print(name, found, call.Output);
            }
        }

        return status;
    }
}
