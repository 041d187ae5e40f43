using Posh.Text;

namespace Posh.Runtime.Programs;

/// <summary>Tells whether a program of awk only picks and prints. It is not parsed, since a wrong no costs only a fork.</summary>
internal static class AwkProgram
{
    /// <summary>They start a program, open a file, load code, ask about the process, or can go on for ever.</summary>
    private const string RiskyWords = "| > @ system getline ARG PROCINFO SYMTAB extension while for func";

    public static bool IsHarmless(ByteString argument)
    {
        string text = argument.ToString();
        foreach (Range word in RiskyWords.AsSpan().Split(' '))
        {
            if (text.AsSpan().Contains(RiskyWords.AsSpan()[word], StringComparison.Ordinal))
            {
                return false;
            }
        }

        return true;
    }
}
