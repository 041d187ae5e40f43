using Posh.Text;

namespace Posh.Interactive.Completion;

/// <summary>The settings of <c>complete -o</c>, by bash's names.</summary>
[Flags]
internal enum CompletionOptions
{
    None = 0,
    BashDefault = 1,
    Default = 2,
    DirNames = 4,
    FileNames = 8,
    NoQuote = 16,
    NoSort = 32,
    NoSpace = 64,
    PlusDirs = 128,
}

/// <summary>What <c>complete</c> has attached to a command, or what <c>compgen</c> is to list.</summary>
internal sealed record CompletionRule
{
    public CompletionOptions Options { get; init; }

    /// <summary>Kinds of names, as <c>-A</c> spells them.</summary>
    public IReadOnlyList<string> Actions { get; init; } = [];

    public ByteString? Glob { get; init; }

    public ByteString? Words { get; init; }

    public ByteString? Function { get; init; }

    public ByteString? Command { get; init; }

    /// <summary>A pattern for the names to leave out or, after <c>!</c>, to keep.</summary>
    public ByteString? Filter { get; init; }

    public ByteString? Prefix { get; init; }

    public ByteString? Suffix { get; init; }

    public static IEnumerable<string> NamesOf(CompletionOptions options) =>
        Enum.GetValues<CompletionOptions>().Where(option => (options & option) != 0).Select(option => option.ToString().ToLowerInvariant());

    /// <summary>The options that a text names among its words.</summary>
    public static CompletionOptions OptionsIn(ByteString text) => Enum.GetValues<CompletionOptions>()
        .Where(option => NamesOf(option).Any(name => text.Split(' ').Contains(name)))
        .Aggregate(CompletionOptions.None, (all, option) => all | option);
}
