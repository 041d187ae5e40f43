using Posh.Interactive.Builtins;
using Posh.State;
using Posh.State.Jobs;
using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>What the built-ins take as options and operands.</summary>
internal sealed class BuiltinOperands(ShellEnvironment shell, CommandNames commands)
{
    public IEnumerable<ByteString> VariableNames => Listed("variable");

    /// <summary>Null where a pathname would do, or the command is no built-in.</summary>
    public Choices? For(List<ByteString> words, ByteString value)
    {
        (string command, string previous) = (words[0].ToString(), words[^1].ToString());
        IEnumerable<ByteString> signals =
            value.Span.TrimStart((byte)'-').StartsWith("SIG"u8) ? NameLists.Signals.Select(name => "SIG" + name) : NameLists.Signals;
        IEnumerable<ByteString>? names = command switch
        {
            "set" when previous is ['-' or '+', .., 'o'] => NameLists.SetOptions.Select(option => (ByteString)option.Name),
            "set" when value.StartsWith('-') || value.StartsWith('+') =>
                Options((char)value[0], NameLists.SetOptions.Select(option => option.Letter).Where(char.IsLetter).Append('o')),
            "kill" when previous is "-s" or "-l" => signals,
            "kill" when value.StartsWith('-') => signals.Select(name => "-" + name).Concat(Options('-', "ls")),
            _ when value.StartsWith('-') && commands.Builtins.Contains(words[0]) =>
                Options('-', Reference.Find(words[0])?.OptionLetters ?? []),
            "trap" when words.Count > 1 => ["EXIT", "ERR", .. signals],
            "unset" when words.Contains("-f") => commands.Functions,
            "complete" when previous == "-F" => commands.Functions,
            "export" or "declare" or "local" or "read" or "readonly" or "typeset" or "unset" when !value.Contains('=') => VariableNames,
            "alias" or "unalias" => shell.Aliases.Keys,
            "complete" or "hash" or "type" => commands.StartingWith(value),
            "shopt" => Listed(words.Contains("-o") ? "setopt" : "shopt"),
            "bind" when previous is "-q" or "-u" => Listed("binding"),
            "help" => commands.Builtins,
            _ => null,
        };

        // After these, a name is most often followed by its new value.
        bool assigns = command is "export" or "declare" or "local" or "readonly" or "typeset" && !value.StartsWith('-');
        return names is not null ? new Choices(value, names.Select(name => new Choice(name, IsOpenEnded: assigns)))
            : command is "bg" or "disown" or "fg" or "jobs" or "kill" or "wait" ? new Choices(value, JobIds())
            : command is "cd" or "pushd" ? Folders(value)
            : null;
    }

    private static IEnumerable<ByteString> Options(char sign, IEnumerable<char> letters) =>
        letters.Select(letter => (ByteString)$"{sign}{letter}");

    private IEnumerable<ByteString> Listed(string kind) => new NameLists(shell, commands).Of(kind, default);

    private IEnumerable<Choice> JobIds() =>
        shell.Jobs.Visible.All.Select(job => new Choice($"%{job.Number}", Note: JobList.TextOf(job)));

    private Choices Folders(ByteString value)
    {
        Choices here = Files.Continuing(value, FileFilter.Folders);
        List<ByteString> roots =
            value.StartsWith('/') || value.StartsWith('.') ? [] : shell.Variables.Get("CDPATH")?.Split(':') ?? [];
        IEnumerable<Choice> elsewhere =
            roots.Where(root => !root.IsEmpty).SelectMany(root => Files.Continuing(root + "/" + value, FileFilter.Folders).All);
        return here with { All = here.All.Concat(elsewhere) };
    }
}
