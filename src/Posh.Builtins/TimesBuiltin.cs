using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Evaluation;
using Posh.Unix;

namespace Posh.Builtins;

/// <summary><c>times</c>.</summary>
internal static class TimesBuiltin
{
    public static Flow Run(Invocation call)
    {
        call.LastOption("");
        if (!call.Operands.IsEmpty)
        {
            throw call.UsageError("takes no arguments");
        }

        foreach (ProcessorTime time in new[] { Resources.OwnTime, Resources.ChildrenTime })
        {
            call.WriteLine($"{Timing.Minutes(time.User, 6)} {Timing.Minutes(time.System, 6)}");
        }

        return 0;
    }
}
