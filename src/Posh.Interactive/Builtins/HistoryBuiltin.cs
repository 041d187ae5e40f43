using Posh.Editor;
using Posh.Runtime;
using Posh.Runtime.Commands;

namespace Posh.Interactive.Builtins;

/// <summary><c>history [count]</c>.</summary>
internal static class HistoryBuiltin
{
    public static Flow Run(Invocation call, ShellHistory history)
    {
        int count = call.OptionalCount() ?? int.MaxValue;
        CommandHistory list = history.Open();
        for (int number = Math.Max(list.First, list.Last - count + 1); number <= list.Last; number++)
        {
            call.WriteLine($"{number,5}  {list[number].ToString().Replace("\n", "\n       ", StringComparison.Ordinal)}");
        }

        return 0;
    }
}
