using Posh.Editor;
using Posh.Interactive.Completion.Bash;
using Posh.Interactive.Completion.Manual;
using Posh.Runtime;
using Posh.Runtime.Expansion;
using Posh.State;
using Posh.Syntax;
using Posh.Text;
using Posh.Unix;

namespace Posh.Interactive.Completion;

/// <summary>Decides what kind of thing the word at the cursor is, and offers the things of that kind.</summary>
internal sealed class Completer(Interpreter interpreter, CommandNames commands, CompletionRules rules, ReadlineSettings settings)
{
    private readonly ShellEnvironment _shell = interpreter.Shell;
    private readonly WordExpander _expander = interpreter.Expander;
    private readonly BuiltinOperands _builtins = new(interpreter.Shell, commands);
    private readonly RuleFollower _follower = new(interpreter, rules);
    private readonly BashCompletion _bash = new(interpreter.Shell);
    private readonly ManPages _pages = new(interpreter.Shell);

    /// <summary>The command whose completer did not come to an end. It is not asked again for this command line.</summary>
    private ByteString? _stalled;

    public void Forget() => _stalled = null;

    public Completions Complete(ByteString text, bool onlyPathnames)
    {
        var word = new CursorWord(_shell, _expander, text);
        if (word.VariableStart is { } start)
        {
            return Variables(word, word.Text[start..]);
        }

        if (word.Kind is SpanKind.Comment or SpanKind.HereDocument || word.Value is not { } value)
        {
            return Completions.None;
        }

        IEnumerable<Choices> sources = onlyPathnames ? Pathnames(value) : Sources(word, value);
        return sources.Select(choices => choices.For(word, settings.CompletionIgnoresCase))
            .FirstOrDefault(found => found.Candidates.Count > 0) ?? Matches(word);
    }

    /// <summary>What the word matches if it is a pattern, perhaps one that is not finished. It stays until a choice is made.</summary>
    private Completions Matches(CursorWord word)
    {
        ByteString written = word.Written;
        return word.Quote != Quote.None || !written.Span.ContainsAny("*?["u8) ? Completions.None : new Completions(
            word.Text.Length - written.Length, default,
            Files.Matching(_shell, _expander, written.EndsWith('*') ? written : written + "*").Candidates);
    }

    /// <summary>Where to look, best first. The first place that has a match is the only one shown.</summary>
    private IEnumerable<Choices> Sources(CursorWord word, ByteString value)
    {
        if (word.Written.StartsWith('~') && !word.Written.Contains('/'))
        {
            IEnumerable<ByteString> names = Users.All().Select(user => user.Name).Concat(_shell.NamedDirectories.Keys);
            return [new Choices(word.Written[1..], names.Select(name => new Choice(name + "/", IsOpenEnded: true)))];
        }

        List<ByteString> words = word.Kind == SpanKind.Argument ? WithoutRunners(word.WordsBefore(), value) : [];
        if (word.Kind == SpanKind.CommandName || words is [{ IsEmpty: true }])
        {
            return ((word.Text.IsEmpty ? rules.FindSpecial('E') : null) ?? rules.FindSpecial('I')) is { } first
                ? Follow(first, ["_"], value, Commands(value))
                : Commands(value);
        }

        return words.Count == 0 ? Pathnames(value)
            : rules.Find(words[0]) is { } rule ? Follow(rule, words, value, Options(words, value).Concat(Pathnames(value)))
            : commands.Builtins.Contains(words[0]) && _builtins.For(words, value) is { } operands ? [operands]
            : commands.Builtins.Contains(words[0]) ? Pathnames(value)
            : Arguments(words, value);
    }

    /// <summary>Sees through aliases and commands that run another. A lone empty word is a command yet to be named.</summary>
    private List<ByteString> WithoutRunners(List<ByteString> words, ByteString value)
    {
        for (HashSet<ByteString> seen = []; words is [var name, .. var rest] && !rules.ByName.ContainsKey(name);)
        {
            if (seen.Add(name) && _shell.Aliases.TryGetValue(name, out ByteString alias))
            {
                words = [.. new CursorWord(_shell, _expander, alias + " ").WordsBefore(), .. rest];
            }
            else if (Runners.CommandIn(name, rest) is { } start && (start < rest.Count || !value.StartsWith('-')))
            {
                words = [.. rest.Skip(start).DefaultIfEmpty()];
            }
            else
            {
                break;
            }
        }

        return words;
    }

    /// <summary>For a program with no rule of its own: bash-completion, then its man page, then files.</summary>
    private IEnumerable<Choices> Arguments(List<ByteString> words, ByteString value)
    {
        BashRequest? request = BashRequest.For(words, value);
        Coverage coverage = request is null ? Coverage.None : _bash.CoverageOf(request.WholeWords[0]);
        IEnumerable<Choices> rest = Options(words, value)
            .Concat(coverage == Coverage.Generic && value.StartsWith('-') ? Shipped(request!, words, value) : [])
            .Concat(Pathnames(value));
        return coverage == Coverage.Own ? Shipped(request!, words, value).Concat(rest)
            : rules.FindSpecial('D') is { } rule ? Follow(rule, words, value, rest)
            : rest;
    }

    private IEnumerable<Choices> Shipped(BashRequest request, List<ByteString> words, ByteString value)
    {
        if (_stalled == words[0] || _bash.Ask(request) is not { } replies)
        {
            _stalled = words[0];
            yield break;
        }

        Choices choices = replies.For(value, request.Piece);
        yield return value.StartsWith('-') ? _pages.Describe(words, choices) : choices;
    }

    private IEnumerable<Choices> Options(List<ByteString> words, ByteString value)
    {
        if (value.StartsWith('-') && !value.Contains('=') && !words.Contains("--"))
        {
            yield return new Choices(value, _pages.OptionsOf(words));
        }
    }

    private IEnumerable<Choices> Follow(CompletionRule rule, List<ByteString> words, ByteString value, IEnumerable<Choices> otherwise)
    {
        // Ctrl-C leaves by an exception, and so with the mark set.
        bool hasStalled = _stalled == words[0];
        _stalled = words[0];
        foreach (Choices choices in hasStalled ? otherwise : _follower.Offer(rule, words, value, otherwise))
        {
            _stalled = hasStalled ? _stalled : null;
            yield return choices;
        }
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
            path = path.Span.StartsWith("~/"u8) && _shell.Variables.Get("HOME") is { } home ? home + path[1..] : path;
            yield return Files.Continuing(path, FileFilter.All);
        }
    }

    private Completions Variables(CursorWord word, ByteString prefix)
    {
        Completions found = Choices.Of(prefix, _builtins.VariableNames).For(word);
        ByteString Ending(ByteString name) =>
            word.IsBraced ? "}"
            : FileSystem.TypeOf(_shell.Variables.Get(name) ?? default) == FileType.Directory ? "/"
            : word.Quote == Quote.None ? " " : "";
        Candidate[] candidates = [.. found.Candidates.Select(candidate => candidate with { Ending = Ending(candidate.Label) })];
        return found with { Candidates = candidates };
    }
}
