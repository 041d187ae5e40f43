using System.Runtime.CompilerServices;
using Posh.State;
using Posh.State.Options;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>Where a pattern stands, which decides the options that reach it.</summary>
internal enum PatternUse
{
    /// <summary>In <c>case</c> or <c>${x/a/b}</c>.</summary>
    Matching,

    /// <summary>In <c>[[ ]]</c>.</summary>
    Testing,
    Trimming,
    ChangingCase,
}

/// <summary>Expands words into patterns.</summary>
internal sealed class PatternExpander(ShellEnvironment shell, WordExpander words)
{
    public static Pattern Compile(ShellEnvironment shell, ByteString text, PatternOptions options) =>
        new Pattern(text, shell.Variables.Locales.Characters, options) is { IsTooDeep: false } pattern
            ? pattern
            : throw shell.Diagnostics.Error($"a pattern's groups are nested more than {Pattern.MaxNesting} deep");

    /// <summary>The last pattern serves again while its text, its options and the locale are the same.</summary>
    public Pattern Expand(Word word, PatternUse use)
    {
        PatternOptions options = OptionsFor(word, use);
        Pattern? last = word.Memo.Recall<Pattern>();
        last = last?.Locale == shell.Variables.Locales.Characters && last.Options == options ? last : null;
        if (word.IsConstant && last is not null)
        {
            return last;
        }

        FieldBuilder builder = words.Build(word.Parts, Product.Pattern);
        if (last is null || !last.Text.Is(builder.Text.Span))
        {
            last = word.Memo.Keep(Compile(shell, builder.Text.Take(), options));
        }

        words.Release(builder);
        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(Word pattern, ByteString text) =>
        shell.Is(ShellOptions.NoCaseMatch) ? Matches(Expand(pattern, PatternUse.Matching), text)
        : pattern.Shape != WordShape.AnyFields ? words.ExpandToText(pattern) == text
        : !StartsOtherwise(pattern, text) && Matches(Expand(pattern, PatternUse.Matching), text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(Pattern pattern, ByteString text)
    {
        shell.Subshells.BeforeMatching(pattern, text.Length);
        return pattern.Matches(text);
    }

    /// <summary>Most patterns of a long <c>case</c> fail at their first letter, and need never be compiled.</summary>
    /// <remarks>A very long one is compiled all the same, since it may be nested too deeply.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StartsOtherwise(Word pattern, ByteString text) =>
        pattern.Text.Span is [var first, ..] && (Names.IsPart(first) || first == '-') && !text.Span.StartsWith(first)
        && shell.TakesShortcuts && pattern.Text.Length < Pattern.MaxNesting;

    /// <summary>In <c>${x#*(a)}</c> the parentheses have always been text, so by itself a wildcard opens no group there.</summary>
    private static bool HasSignOfGroup(Word word) => Array.Exists(word.Parts, part =>
        part is Literal { IsQuoted: false, Text.Span: var text }
        && (text.IndexOf("@("u8) >= 0 || text.IndexOf("+("u8) >= 0 || text.IndexOf("!("u8) >= 0));

    private PatternOptions OptionsFor(Word word, PatternUse use)
    {
        bool hasGroups = shell.Is(ShellOptions.ExtGlob) || (use == PatternUse.Testing && shell.Level == Level.Bashisms)
            || (word.HasGroup && (use != PatternUse.Trimming || HasSignOfGroup(word)));
        bool ignoresCase = use <= PatternUse.Testing && shell.Is(ShellOptions.NoCaseMatch);
        return (hasGroups && !shell.IsStrict ? PatternOptions.Groups : 0) | (ignoresCase ? PatternOptions.IgnoreCase : 0);
    }
}
