using Posh.Runtime;
using Posh.Runtime.Builtins;
using Posh.Text;

namespace Posh.Interactive.Builtins;

/// <summary><c>help [name...]</c>.</summary>
internal static class HelpBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.SkipTerminator();
        if (call.Operands.IsEmpty)
        {
            foreach (string name in CommandNames.Builtins(call.Shell).Select(name => name.ToString())
                .Order(StringComparer.Ordinal))
            {
                call.WriteLine($"{name,-10}{Reference.Find(name)?.Summary}");
            }

            call.WriteLine("\nFor more about one of these built-ins: help NAME");
        }

        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            if (Reference.Find(name) is { } section)
            {
                call.WriteLine(section.ToText());
            }
            else
            {
                status = call.Report($"{name}: not a built-in; try: man {name}");
            }
        }

        return status;
    }
}
