using Posh.Syntax.Skimming;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>What the lexer and parser share: the source, the options, the nesting depth, and how errors are worded.</summary>
internal sealed class ParseContext(SourceText source, ParserOptions options)
{
    /// <summary>The last extension that was off, and so was read as ordinary words. It probably explains the next error.</summary>
    private Extension? _refused;

    /// <summary>Where the lists start that were skimmed since then. One of them may hold a later such extension.</summary>
    private List<int>? _skimmed;

    public SourceText Source { get; set; } = source;

    public ParserOptions Options { get; } = options;

    /// <summary>A command substitution is being read only to find its end, which no alias may move (POSIX 2.6.3).</summary>
    public bool PostponesAliases { get; set; }

    public bool SubstitutesAliases => Options.Aliases is { Count: > 0 } && !PostponesAliases;

    /// <summary>The alias that supplied the backquotes or the like whose text is being read.</summary>
    public AliasInput? EnclosingAlias { get; set; }

    /// <summary>Those of the function's body that is being read, or else of the complete command.</summary>
    public DefinedAliases? DefinedAliases { get; set; }

    /// <summary>Each <c>((</c> of this command that proved to start commands. Trying them again would take exponential time.</summary>
    public HashSet<(int Offset, ByteString InAlias)>? NotArithmetic { get; set; }

    public int Depth { get; set; }

    /// <summary>Parsing from here on depends on nothing but the text and the level, and nobody is listening.</summary>
    public bool CanDefer => Options is { DefersBodies: true, Aliases: null or { Count: 0 }, Listener: null }
        && DefinedAliases is null && Depth < ParserOptions.MaxNesting - (4 * Skimmer.MaxDepth);

    /// <summary>The first here-document of this command that the input ended in.</summary>
    public SyntaxException? UnendedHereDocument { get; set; }

    public SyntaxException? Warning { get; set; }

    public void BeginCommand()
    {
        _skimmed?.Clear();
        (Depth, PostponesAliases, NotArithmetic) = (0, false, null);
        (_refused, UnendedHereDocument, Warning, EnclosingAlias, DefinedAliases) = (null, null, null, null, null);
    }

    public SourcePosition At(int offset) => new(Source, offset);

    public void Enter(int offset)
    {
        if (++Depth > ParserOptions.MaxNesting || Options.Stack.IsExhausted)
        {
            throw new SyntaxException(At(offset), "nested too deeply") { IsTooDeep = true };
        }
    }

    public void Leave() => Depth--;

    /// <summary>Only in strict mode is an extension off that the skimmer accepts.</summary>
    public void NoteSkimmed(int start)
    {
        if (Options.IsStrict)
        {
            (_skimmed ??= []).Add(start);
        }
    }

    public void Report(SpanKind kind, int start, int end) => Options.Listener?.OnSpan(kind, start, end);

    /// <summary>Whether one of our extensions may be parsed here.</summary>
    public bool Allows(Extension extension, int offset)
    {
        Options.Listener?.OnExtension(extension, offset);
        return IsOn(extension);
    }

    /// <summary>Like <see cref="Allows"/>, where it is too early to say that the extension is used.</summary>
    public bool IsOn(Extension extension)
    {
        bool isOn = extension.IsOn(Options.Level);
        if (!isOn)
        {
            _refused = extension;
            _skimmed?.Clear();
        }

        return isOn;
    }

    /// <summary>Meets an extension that is either not supported or refused when it runs.</summary>
    public void Notice(Extension extension, int offset) => Options.Listener?.OnExtension(extension, offset);

    /// <summary>Like <see cref="Allows"/>, for a bashism whose other meaning is seldom meant, and so earns a warning.</summary>
    public bool AllowsOrWarns(Extension extension, int offset)
    {
        if (Options.Level == Level.Default)
        {
            Options.OnMisread?.Invoke(extension, At(offset));
        }

        return Allows(extension, offset);
    }

    /// <summary>Meets a construct that cannot be read as ordinary words: an error, unless it is allowed.</summary>
    public void Require(Extension extension, int offset)
    {
        if (!Allows(extension, offset))
        {
            throw new SyntaxException(At(offset), $"syntax error: {extension.Hint}");
        }
    }

    public SyntaxException Error(int offset, string problem, bool isIncomplete = false)
    {
        string? hint = FindRefused()?.Hint ?? (Source.Locate(offset).After.EndsWith('\r') ? "the line ends in a carriage return" : null);
        return new SyntaxException(At(offset), $"syntax error: {problem}{(hint is null ? "" : $" ({hint})")}", isIncomplete);
    }

    public SyntaxException Unclosed(int offset, string opener, string missing) =>
        Error(offset, $"{Quote(opener)} is missing its {Quote(missing)}", isIncomplete: true);

    /// <summary>Quotes a token for a message, cut short if it is long.</summary>
    public static string Quote(ByteString token)
    {
        const int Longest = 40;
        string shown = token.Length > Longest ? $"{token[..Longest]}..." : token.ToString();
        return shown.Contains('\'', StringComparison.Ordinal) ? $"\"{shown}\"" : $"'{shown}'";
    }

    private Extension? FindRefused()
    {
        if (_skimmed is null)
        {
            return _refused;
        }

        var whole = new ParseContext(Source, new ParserOptions { Level = Options.Level, Stack = Options.Stack }) { _refused = _refused };
        _skimmed.ForEach(start => new Lexer(whole, new Scanner(whole, start, input: null)).Lists.ParseOptionalCompoundList());
        return whole._refused;
    }
}
