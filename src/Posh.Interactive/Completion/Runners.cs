using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>The commands, such as <c>sudo</c>, whose operands are another command.</summary>
internal static class Runners
{
    /// <summary>Which argument is the other command's name. Null if there is none, or an option's argument comes next.</summary>
    public static int? CommandIn(ByteString name, List<ByteString> arguments)
    {
        // The options that take an argument, and the operands before the command.
        (string? letters, int operands) = name.ToString() switch
        {
            "builtin" or "command" or "nohup" => ("", 0),
            "doas" => ("Cu", 0),
            "env" => ("CSu", 0),
            "exec" => ("a", 0),
            "nice" or "watch" => ("n", 0),
            "sudo" => ("CDghpRrTtUu", 0),
            "time" => ("fo", 0),
            "timeout" => ("ks", 1),
            "xargs" => ("adEILnPs", 0),
            _ => (null, 0),
        };
        int index = 0;
        while (letters is not null && index < arguments.Count && (arguments[index].StartsWith('-') || arguments[index].Contains('=')))
        {
            index += arguments[index] is [(byte)'-', var letter] && letters.Contains((char)letter) ? 2 : 1;
        }

        return letters is null || index + operands > arguments.Count ? null : index + operands;
    }
}
