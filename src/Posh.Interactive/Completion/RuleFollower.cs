using Posh.Interactive.Completion.Bash;
using Posh.Runtime;
using Posh.State;
using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>Gathers the names that a rule gives for a word.</summary>
internal sealed class RuleFollower(Interpreter interpreter, CompletionRules rules)
{
    private readonly ShellEnvironment _shell = interpreter.Shell;
    private readonly NameLists _lists = new(interpreter.Shell, new CommandNames(interpreter.Shell, interpreter.Commands));
    private readonly UserCompleters _completers = new(interpreter, rules);

    /// <summary>What <c>compgen</c> prints.</summary>
    public List<ByteString> Generate(CompletionRule rule, ByteString word)
    {
        ByteString separators = _shell.Variables.Get("IFS") ?? " \t\n";
        List<ByteString> names = Listed(rule, word, separators, isExact: true);
        names.AddRange(Called(rule, ["compgen"], word, out _)?.Texts ?? []);
        names = Dress(rule, names, word);
        bool IsFallback(CompletionOptions option) => names.Count == 0 && rule.Options.HasFlag(option);
        string action = rule.Options.HasFlag(CompletionOptions.PlusDirs) || IsFallback(CompletionOptions.DirNames) ? "directory"
            : IsFallback(CompletionOptions.Default) ? "file"
            : "";
        return [.. names, .. _lists.Of(action, word).Where(name => name.Span.StartsWith(word))];
    }

    /// <summary>What Tab offers, best first.</summary>
    /// <param name="pathnames">What it falls back on, unless the rule is for folders.</param>
    public IEnumerable<Choices> Offer(CompletionRule rule, List<ByteString> words, ByteString value, IEnumerable<Choices> pathnames)
    {
        Replies? replies = Called(rule, words, value, out ByteString? piece);
        CompletionOptions options = replies?.Options ?? rule.Options;
        List<ByteString> names = Listed(rule, value, " \t\n", isExact: rule.Prefix is not null);
        names.AddRange(piece is null ? replies?.Texts ?? [] : []);
        names = Dress(rule, names, value);
        if (rule.Actions.Contains("file") || rule.Actions.Contains("directory") || rule.Glob is not null)
        {
            options |= CompletionOptions.FileNames;
        }

        List<ByteString> folders = options.HasFlag(CompletionOptions.PlusDirs) ? [.. _lists.Of("directory", value)] : [];
        if (piece is { } replaced && replies!.Texts.Count > 0)
        {
            names.RemoveAll(name => !name.Span.StartsWith(value));
            names.AddRange(Dress(rule, replies.Texts, value).Concat(folders.Select(folder => folder + "/")));
            yield return new Replies(names, options).For(value, replaced);
        }
        else if (options.HasFlag(CompletionOptions.FileNames))
        {
            var files = new Replies([.. names.Concat(folders).Where(name => MayContinue(name, value))], options);
            yield return files.For(value, value) with { MayDiffer = false };
        }
        else
        {
            bool IsOpenEnded(ByteString name) => options.HasFlag(CompletionOptions.NoSpace) || name.EndsWith('/') || name.EndsWith('=');
            IEnumerable<ByteString> all = names.Concat(folders.Select(folder => folder + "/"));
            yield return new Choices(value, all.Select(name => new Choice(name, IsOpenEnded(name))))
            {
                MayDiffer = rule.Prefix is not null,
                KeepsOrder = options.HasFlag(CompletionOptions.NoSort),
            };
        }

        bool wantsFolders = rule.Actions.Contains("directory") || options.HasFlag(CompletionOptions.DirNames);
        foreach (Choices choices in wantsFolders ? [Files.Continuing(value, FileFilter.Folders)] : pathnames)
        {
            yield return choices;
        }
    }

    private static bool MayContinue(ByteString name, ByteString path) =>
        name.Span.StartsWith(path[..(path.Span.LastIndexOf((byte)'/') + 1)]);

    /// <summary>The names that need no code to be run. The list of words is split, and never expanded.</summary>
    /// <param name="isExact">Only those that start with the word.</param>
    private List<ByteString> Listed(CompletionRule rule, ByteString word, ByteString separators, bool isExact)
    {
        List<ByteString> names = [.. rule.Actions.SelectMany(action => _lists.Of(action, word))];
        ByteString list = rule.Words ?? default;
        while (!list.IsEmpty)
        {
            int end = list.Span.IndexOfAny(separators) is >= 0 and int length ? length : list.Length;
            names.Add(list[..end]);
            list = list[Math.Min(end + 1, list.Length)..];
        }

        names.RemoveAll(name => name.IsEmpty || (isExact && !name.Span.StartsWith(word)));
        names.AddRange(rule.Glob is { } glob ? Files.Globbing(_shell, interpreter.Expander, glob) : []);
        return names;
    }

    /// <summary>Null if the rule runs nothing.</summary>
    /// <param name="piece">What the replies replace, if they are given in bash's way.</param>
    private Replies? Called(CompletionRule rule, List<ByteString> words, ByteString value, out ByteString? piece)
    {
        piece = null;
        if (rule is { Function: { } printing, Command: null } && !_completers.IsWrittenForBash(printing))
        {
            return new Replies(_completers.Print(printing, [.. words, value]), rule.Options);
        }

        if (rule is { Function: null, Command: null } || BashRequest.For(words, value) is not { } request)
        {
            return null;
        }

        piece = request.Piece;
        Replies replies = rule.Function is { } function ? _completers.Fill(function, request, rule.Options) : new Replies([], rule.Options);
        replies.Texts.AddRange(rule.Command is { } command ? _completers.Ask(command, request) : []);
        return replies;
    }

    /// <summary>Applies the filter, in which <c>&amp;</c> stands for the word, and then adds the prefix and the suffix.</summary>
    private List<ByteString> Dress(CompletionRule rule, List<ByteString> names, ByteString word)
    {
        if (rule.Filter is { IsEmpty: false } filter)
        {
            bool keeps = filter.StartsWith('!') && !filter.Span.StartsWith("!("u8);
            var text = new ByteBuffer();
            for (int i = keeps ? 1 : 0; i < filter.Length; i++)
            {
                if (filter[i] == '&' && !Escapes.EndsInEscape(filter[..i]))
                {
                    Pattern.Escape(word, text);
                }
                else
                {
                    text.Append(filter[i]);
                }
            }

            var pattern = new Pattern(text.Take(), _shell.Variables.Locales.Characters);
            names = names.FindAll(name => pattern.Matches(name) == keeps);
        }

        return names.ConvertAll(name => (rule.Prefix ?? default) + name + (rule.Suffix ?? default));
    }
}
