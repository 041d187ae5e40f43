using Posh.Interactive.Completion;
using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>compgen [option...] [word]</c>.</summary>
internal static class CompgenBuiltin
{
    public static Flow Run(Invocation call, CompletionRules rules)
    {
        var rule = new CompletionRule();
        while (call.NextOption(RuleSyntax.Letters, out char option))
        {
            rule = RuleSyntax.Apply(rule, option, call);
        }

        ByteString word = call.Operands is [var first, ..] ? first : default;
        List<ByteString> names = new RuleFollower(call.Interpreter, rules).Generate(rule, word);
        foreach (ByteString name in names)
        {
            call.WriteLine(name);
        }

        return names.Count > 0 ? 0 : ExitStatus.Failure;
    }
}
