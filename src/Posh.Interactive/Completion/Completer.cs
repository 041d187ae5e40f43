using Posh.Editor;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

/// <summary>Decides what kind of thing the word at the cursor is, and offers the things of that kind.</summary>
internal sealed class Completer(
    ShellEnvironment shell, WordExpander expander, CommandNames commands, Dictionary<ByteString, CompletionRule> rules)
{
    private readonly BuiltinOperands _builtins = new(shell, commands);

    public Completions Complete(ByteString text)
    {
        var word = new CursorWord(shell, expander, text);
        if (word.VariableStart is { } start)
        {
            return Variables(word, word.Text[start..]);
        }

        if (word.Kind is SpanKind.Comment or SpanKind.HereDocument || word.Value is not { } value)
        {
            return Completions.None;
        }

        return Sources(word, value).Select(choices => choices.For(word)).FirstOrDefault(found => found.Candidates.Count > 0)
            ?? Completions.None;
    }

    /// <summary>Where to look, best first. The first place that has a match is the only one shown.</summary>
    private IEnumerable<Choices> Sources(CursorWord word, ByteString value)
    {
        if (word.Written.StartsWith('~') && !word.Written.Contains('/'))
        {
            IEnumerable<ByteString> names = Users.All().Select(user => user.Name).Concat(shell.NamedDirectories.Keys);
            return [new Choices(word.Written[1..], names.Select(name => new Choice(name + "/", IsOpenEnded: true)))];
        }

        List<ByteString> words = word.Kind == SpanKind.Argument ? WithoutRunners(word.WordsBefore()) : [];
        return word.Kind == SpanKind.CommandName || words is [{ IsEmpty: true }] ? Commands(value)
            : words.Count == 0 ? Pathnames(value)
            : rules.TryGetValue(words[0][(words[0].Span.LastIndexOf((byte)'/') + 1)..], out CompletionRule? rule)
                ? Follow(rule, words, value)
            : _builtins.For(words, value) is { } operands ? [operands]
            : Pathnames(value);
    }

    /// <summary>Sees through aliases and commands that run another. A lone empty word is a command yet to be named.</summary>
    private List<ByteString> WithoutRunners(List<ByteString> words)
    {
        for (HashSet<ByteString> seen = []; words is [var name, .. var rest] && !rules.ContainsKey(name);)
        {
            if (seen.Add(name) && shell.Aliases.TryGetValue(name, out ByteString alias))
            {
                words = [.. new CursorWord(shell, expander, alias + " ").WordsBefore(), .. rest];
            }
            else if (name.ToString() is "builtin" or "command" or "exec" or "doas" or "env" or "nice" or "nohup" or "sudo"
                or "xargs")
            {
                words = [.. rest.SkipWhile(word => word.StartsWith('-') || word.Contains('=')).DefaultIfEmpty()];
            }
            else
            {
                break;
            }
        }

        return words;
    }

    private IEnumerable<Choices> Commands(ByteString value)
    {
        if (!value.Contains('/'))
        {
            yield return Choices.Of(value, commands.StartingWith(value));
        }

        // Without a slash, only a folder can lead to a command.
        yield return Files.Continuing(value, value.Contains('/') ? FileFilter.Programs : FileFilter.Folders);
    }

    private IEnumerable<Choices> Pathnames(ByteString value)
    {
        yield return Files.Continuing(value, FileFilter.All);

        // As in --file=path and PATH=path:path.
        if (value.Span.LastIndexOfAny("=:"u8) is >= 0 and int separator)
        {
            ByteString path = value[(separator + 1)..];
            path = path.Span.StartsWith("~/"u8) && shell.Variables.Get("HOME") is { } home ? home + path[1..] : path;
            yield return Files.Continuing(path, FileFilter.All);
        }
    }

    private IEnumerable<Choices> Follow(CompletionRule rule, List<ByteString> words, ByteString value)
    {
        List<ByteString> names = rule.Commands ? commands.StartingWith(value) : [];
        names.AddRange(rule.Words?.Split('\n').SelectMany(line => line.Split('\t')).SelectMany(part => part.Split(' ')) ?? []);
        names.AddRange(rule.Function is { } function ? Call([function, .. words, value]).Split('\n') : []);
        var choices = new Choices(
            value, names.Where(name => !name.IsEmpty).Select(name => new Choice(name, name.EndsWith('/') || name.EndsWith('='))));
        return rule.Folders ? [choices, Files.Continuing(value, FileFilter.Folders)] : Pathnames(value).Prepend(choices);
    }

    /// <summary>Runs a function in a subshell, with every word quoted, and returns its output.</summary>
    private ByteString Call(List<ByteString> words)
    {
        var script = new ByteBuffer();
        script.Append("$( { set +evx;"u8);
        foreach (ByteString word in words)
        {
            script.Append(' ');
            Quoting.SingleQuote(word, script);
        }

        script.Append("; } </dev/null 2>/dev/null )"u8);
        return expander.ExpandVariableText("complete", script.Take());
    }

    private Completions Variables(CursorWord word, ByteString prefix)
    {
        Completions found = Choices.Of(prefix, _builtins.VariableNames).For(word);
        ByteString Ending(ByteString name) =>
            word.IsBraced ? "}"
            : FileSystem.TypeOf(shell.Variables.Get(name) ?? default) == FileType.Directory ? "/"
            : word.Quote == Quote.None ? " " : "";
        Candidate[] candidates = [.. found.Candidates.Select(candidate => candidate with { Ending = Ending(candidate.Label) })];
        return found with { Candidates = candidates };
    }
}
