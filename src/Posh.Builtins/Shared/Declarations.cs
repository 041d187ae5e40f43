using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.State.Variables;
using Posh.Text;

namespace Posh.Builtins.Shared;

/// <summary>What <c>export</c> and <c>readonly</c> share.</summary>
internal static class Declarations
{
    /// <param name="extensions">The option letters beyond <c>-p</c>.</param>
    public static Flow Declare(Invocation call, Attributes attribute, string extensions)
    {
        var options = new DeclarationOptions(attribute);
        while (call.NextOption(call.Shell.IsStrict ? "p" : "p" + extensions, out char option))
        {
            options = option switch
            {
                'p' => options with { Prints = true },
                'n' => options with { Added = 0, Removed = attribute },
                _ => options with { ArrayKind = option },
            };
        }

        if (call.Operands.IsEmpty)
        {
            List(call, attribute, options.ArrayKind, null);
        }

        foreach (ByteString operand in call.Operands)
        {
            var declaration = new Declaration(call, operand);
            if (options.Prints && declaration.Value is null)
            {
                List(call, attribute, options.ArrayKind, declaration.Name);
            }
            else
            {
                declaration.Apply(call, options);
            }
        }

        return 0;
    }

    private static void List(Invocation call, Attributes attribute, char arrayKind, ByteString? only)
    {
        var wanted = new DeclarationOptions(attribute) { ArrayKind = arrayKind };
        Listings.WriteAssignments(call, call.Name + " ", each => wanted.Describes(each) && each.Name == (only ?? each.Name));
    }
}
