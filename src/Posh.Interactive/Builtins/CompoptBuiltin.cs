using Posh.Interactive.Completion;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>compopt [-o option] [+o option] [name...]</c>.</summary>
internal static class CompoptBuiltin
{
    public static Flow Run(Invocation call, CompletionRules rules)
    {
        (CompletionOptions on, CompletionOptions off) = (0, 0);
        while (call.Operands is [[(byte)'-' or (byte)'+', (byte)'o'] sign, .. var rest])
        {
            ByteString name = rest.IsEmpty ? throw call.UsageError($"{sign}: needs an argument") : rest[0];
            CompletionOptions option = RuleSyntax.OptionNamed(name, call);
            (on, off) = sign.StartsWith('-') ? (on | option, off & ~option) : (on & ~option, off | option);
            call.Operands = rest[1..];
        }

        call.LastOption("");
        ByteBuffer output = call.Output;
        if (call.Operands.IsEmpty)
        {
            rules.Current = Change(rules.Current ?? throw call.Error("no completion is under way"), "");
        }

        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            if (rules.ByName.TryGetValue(name, out CompletionRule? rule))
            {
                rules.ByName[name] = rule with { Options = Change(rule.Options, " " + Quoted.Words(name)) };
            }
            else
            {
                status = call.Report($"{name}: nothing is attached to it");
            }
        }

        return status;

        CompletionOptions Change(CompletionOptions options, ByteString operand)
        {
            string listed = string.Concat(CompletionRule.NamesOf(options).Select(name => " -o " + name));
            output.Append((on | off) == 0 ? $"compopt{listed}{operand}\n" : "");
            return (options | on) & ~off;
        }
    }
}
