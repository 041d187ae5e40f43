using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Builtins;

/// <summary><c>help [name...]</c>.</summary>
internal static class HelpBuiltin
{
    private const int Widest = 100;

    public static Flow Run(Invocation call)
    {
        call.SkipTerminator();
        int width = call.Shell.Descriptors.IsTerminal(Descriptor.StandardOutput)
            && Terminal.TryGetSize(Descriptor.StandardOutput, out int columns, out _) ? Math.Min(columns, Widest) : Widest;
        if (call.Operands.IsEmpty)
        {
            foreach (string name in call.Interpreter.Commands.Builtins.Select(builtin => builtin.Name.ToString())
                .Order(StringComparer.Ordinal))
            {
                call.WriteLine(Wrap($"{name,-10}", Reference.Find(name)?.Summary ?? "", width));
            }

            call.WriteLine("\nFor more about one of these built-ins: help NAME");
        }

        int status = 0;
        foreach (ByteString name in call.Operands)
        {
            if (Reference.Find(name) is { } section)
            {
                call.WriteLine(string.Join('\n', section.Blocks().Select(block => Wrap(block.Lead, block.Text, width))));
            }
            else
            {
                status = call.Report($"{name}: not a built-in; try: man {name}");
            }
        }

        return status;
    }

    /// <summary>Fills lines with the text. The first starts with the lead, and the others are indented to match.</summary>
    private static string Wrap(string lead, string text, int width)
    {
        List<string> lines = [lead];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > lead.Length && lines[^1].Length + word.Length >= width)
            {
                lines.Add(new string(' ', lead.Length));
            }

            lines[^1] += word + " ";
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }
}
