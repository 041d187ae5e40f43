using Posh.Editor;
using Posh.State;
using Posh.State.Jobs;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

/// <summary>The kinds of names that <c>complete -A</c> and <c>compgen -A</c> can ask for.</summary>
internal sealed class NameLists(ShellEnvironment shell, CommandNames commands)
{
    public static IEnumerable<ByteString> Signals =>
        Enumerable.Range(1, Signal.Last).Select(Signal.NameOf).OfType<string>().Select(name => (ByteString)name);

    public static OptionInfo[] SetOptions => Array.FindAll(OptionTable.All.ToArray(), option => !option.IsInvocationOnly);

    /// <summary>At least those that start with the word.</summary>
    public IEnumerable<ByteString> Of(string action, ByteString word) => action switch
    {
        "alias" => shell.Aliases.Keys,
        "arrayvar" => shell.Variables.All.Where(variable => variable.Elements is not null).Select(variable => variable.Name),
        "binding" => Binding.Named.Select(entry => (ByteString)entry.Name),
        "builtin" or "enabled" or "helptopic" => commands.Builtins,
        "command" => commands.StartingWith(word),
        "directory" => Paths(word, FileFilter.Folders),
        "export" => shell.Variables.All.Where(variable => variable.IsExported).Select(variable => variable.Name),
        "file" => Paths(word, FileFilter.All),
        "function" => commands.Functions,
        "group" => LinesOf("/etc/group").Select(line => line.Split(':')[0]),
        "hostname" => LinesOf(shell.Variables.Get("HOSTFILE") ?? "/etc/hosts").SelectMany(line => line.Split('\t')
            .SelectMany(part => part.Split(' ')).Where(field => !field.IsEmpty).Skip(1)),
        "job" or "running" or "stopped" => shell.Jobs.Visible.All.Where(job => action == "job" || job.IsStopped == (action == "stopped"))
            .Select(job => (ByteString)JobList.TextOf(job).Split(' ')[0]),
        "keyword" => ReservedWords.All.ToArray().Select(name => (ByteString)name),
        "service" => LinesOf("/etc/services").Select(line => line.Split('\t')[0].Split(' ')[0]),
        "shopt" => ShoptTable.Names.Select(name => (ByteString)name),
        "setopt" => SetOptions.Select(option => (ByteString)option.Name),
        "signal" => Signals.Select(name => "SIG" + name),
        "user" => Users.All().Select(user => user.Name),
        "variable" => shell.Variables.All.Where(variable => variable.IsSet).Select(variable => variable.Name),
        _ => [],
    };

    private static IEnumerable<ByteString> Paths(ByteString word, FileFilter filter)
    {
        Choices found = Files.Continuing(word, filter, withHidden: true);
        return found.All.Select(choice => word[..^found.Prefix.Length] + (choice.IsOpenEnded ? choice.Name[..^1] : choice.Name));
    }

    private static IEnumerable<ByteString> LinesOf(ByteString path) =>
        (FileSystem.ReadFile(path) ?? default).Split('\n').Select(line => line.Split('#')[0]).Where(line => !line.IsEmpty);
}
