using System.Runtime.CompilerServices;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>The contexts in which text is read. Each has its own special characters and its own end.</summary>
internal enum WordMode : byte
{
    /// <summary>A token: it ends at a blank or an operator.</summary>
    Unquoted,

    /// <summary>The token after <c>&lt;&lt;</c>, in which nothing expands.</summary>
    Delimiter,

    /// <summary>The word of <c>${x-word}</c> outside double quotes, and the pattern of <c>${x#pattern}</c> anywhere.</summary>
    Braced,

    /// <summary>What stands between the brackets of an element.</summary>
    Subscript,

    /// <summary>From a parenthesis to the one that matches it, as in <c>@(a|b)</c>.</summary>
    Group,

    /// <summary>The token after <c>=~</c>, which can hold <c>|</c> and groups.</summary>
    RegularExpression,

    // In the rest, text is quoted and single quotes are ordinary.
    DoubleQuoted,
    QuotedDelimiter,
    QuotedBraced,
    HereDocument,
    Arithmetic,

    /// <summary>What stands in <c>$[ ]</c>.</summary>
    BracketArithmetic,
}

/// <summary>Reads words and their quoting (POSIX 2.2).</summary>
internal sealed class WordLexer
{
    private const CharacterRole Quotes = CharacterRole.Active | CharacterRole.SingleQuote;

    private readonly ParseContext _context;
    private readonly Scanner _scanner;
    private readonly ExpansionLexer _expansions;
    private readonly WordBuilder _builder = new();
    private bool _isInHereDocument;

    public WordLexer(Lexer lexer) => (_context, _scanner, _expansions) = (lexer.Context, lexer.Scanner, new ExpansionLexer(lexer));

    public ExpansionLexer Expansions => _expansions;

    public void Discard() => _builder.Abandon(0);

    public Word ReadToken(WordMode mode) =>
        _scanner.PeekRaw() == '~' && mode is WordMode.Unquoted or WordMode.RegularExpression ? Tildes.MarkLeading(Read(mode)) : Read(mode);

    /// <summary>Reads up to, and not including, what ends the mode.</summary>
    public Word Read(WordMode mode)
    {
        int offset = _scanner.Offset;
        int mark = _builder.Begin();
        bool wasInHereDocument = _isInHereDocument;
        _isInHereDocument = mode == WordMode.HereDocument || (wasInHereDocument && mode != WordMode.Unquoted);
        ReadParts(mode);
        _isInHereDocument = wasInHereDocument;
        return _builder.End(mark, offset);
    }

    /// <summary>See <see cref="Lexer.Extend"/>.</summary>
    public Word ReadOn(Word start, WordMode mode, int nesting)
    {
        int mark = _builder.Begin();
        foreach (WordPart part in start.Parts)
        {
            _builder.Join(part);
        }

        if (mode == WordMode.Group)
        {
            ReadGroup();
        }
        else
        {
            ReadParts(mode, nesting);
        }

        ReadParts(WordMode.Unquoted);
        return _builder.End(mark, start.Offset);
    }

    private void ReadParts(WordMode mode, int nesting = 0)
    {
        bool quoted = mode >= WordMode.DoubleQuoted;
        CharacterRole stops = mode switch
        {
            WordMode.Unquoted or WordMode.Delimiter or WordMode.RegularExpression => Quotes | CharacterRole.Delimiter,
            WordMode.DoubleQuoted or WordMode.QuotedDelimiter or WordMode.HereDocument => CharacterRole.Active,
            _ => Quotes | CharacterRole.Bracket,
        };

        // The unquoted text that was read last. An exclamation mark by itself is a reserved word, and opens no group.
        ByteString run = default;
        bool mayNameFunction = mode == WordMode.Unquoted && _scanner.Peek() != '~';
        for (int next, count = 0; (next = _scanner.Peek()) != Scanner.EndOfInput; count++)
        {
            if (Ends(mode, next, ref nesting))
            {
                bool opensNoGroup = (count == 1 && run.Is('!')) || (mayNameFunction && _scanner.Rest.StartsWith("()"u8));
                if (next is not ('(' or '<' or '>') || !TryReadParentheses(mode, opensNoGroup ? default : run))
                {
                    break;
                }

                (run, mayNameFunction) = (default, false);
                continue;
            }

            int offset = _scanner.Offset;
            run = default;
            switch (next)
            {
                case '\\':
                    ReadBackslash(mode, offset);
                    break;
                case '\'' when !quoted:
                    ReadSingleQuotes(offset);
                    break;
                case '"' when mode != WordMode.HereDocument:
                    ReadDoubleQuotes(mode, offset);
                    break;
                case '$':
                    ReadDollar(mode, offset);
                    break;
                case '`' when mode is not (WordMode.Delimiter or WordMode.QuotedDelimiter):
                    _builder.Add(_expansions.ReadBackquotes(quoted));
                    break;
                default:
                    run = _scanner.Take(1 + Characters.LengthOfRun(_scanner.Rest[1..], stops));
                    _builder.AddText(offset, run, quoted);
                    break;
            }

            mayNameFunction = mayNameFunction && !run.IsEmpty && !run.Contains('=');
        }
    }

    /// <summary>Reads a group or a process substitution, where the word would otherwise end.</summary>
    private bool TryReadParentheses(WordMode mode, ByteString before)
    {
        if (mode == WordMode.Unquoted && Characters.StartsProcessSubstitution(_scanner.Rest))
        {
            _builder.Add(_expansions.ReadProcessSubstitution());
            return true;
        }

        bool isPattern = mode == WordMode.Unquoted && before.Span is [.., var last] && Characters.OpensGroup(last);
        if (_scanner.Peek() != '(' || !(isPattern || mode == WordMode.RegularExpression))
        {
            return false;
        }

        if (isPattern)
        {
            _context.Require(Extension.ExtendedGlob, _scanner.Offset);
        }

        ReadGroup();
        return true;
    }

    private void ReadGroup()
    {
        int offset = _scanner.Offset;
        _builder.AddText(offset, _scanner.Take(1), isQuoted: false);
        ReadParts(WordMode.Group);
        int end = _scanner.Peek() == ')' ? _scanner.Offset : throw _context.Unclosed(offset, "(", ")");
        _builder.AddText(end, _scanner.Take(1), isQuoted: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Ends(WordMode mode, int next, ref int nesting) => mode switch
    {
        WordMode.Unquoted or WordMode.Delimiter => Characters.EndsWord(next),
        WordMode.DoubleQuoted or WordMode.QuotedDelimiter => next == '"',
        WordMode.Braced or WordMode.QuotedBraced => next == '}',
        WordMode.RegularExpression => next != '|' && Characters.EndsWord(next),
        WordMode.Arithmetic or WordMode.Group => (nesting += next == '(' ? 1 : next == ')' ? -1 : 0) < 0,
        WordMode.Subscript => next == '}' || (nesting += next == '[' ? 1 : next == ']' ? -1 : 0) < 0,
        WordMode.BracketArithmetic => (nesting += next == '[' ? 1 : next == ']' ? -1 : 0) < 0,
        _ => false,
    };

    private void ReadBackslash(WordMode mode, int offset)
    {
        ByteString backslash = _scanner.Take(1);
        bool escapes = _scanner.PeekRaw() switch
        {
            Scanner.EndOfInput => false,
            '$' or '`' or '\\' => true,
            '"' => mode != WordMode.HereDocument,
            '}' when mode == WordMode.QuotedBraced => true,
            _ => mode < WordMode.DoubleQuoted,
        };

        // The whole of a multibyte character is quoted, not just its first byte.
        int length = 0;
        if (escapes)
        {
            Utf8.Decode(_scanner.Rest, out length);
        }

        _builder.AddText(offset, escapes ? _scanner.Take(length) : backslash, isQuoted: true);
    }

    private void ReadSingleQuotes(int offset)
    {
        _scanner.Skip();
        do
        {
            int length = _scanner.Rest.IndexOf((byte)'\'');
            _builder.AddText(offset, _scanner.Take(length < 0 ? _scanner.Rest.Length : length), isQuoted: true);
        }
        while (_scanner.PeekRaw() is not ('\'' or Scanner.EndOfInput));
        CloseQuote(offset, "'");
    }

    private void ReadDoubleQuotes(WordMode outer, int offset)
    {
        _scanner.Skip();
        int additions = _builder.Additions;
        ReadParts(outer == WordMode.Delimiter ? WordMode.QuotedDelimiter : WordMode.DoubleQuoted);
        if (_builder.Additions == additions)
        {
            _builder.AddText(offset, default, isQuoted: true);
        }

        CloseQuote(offset, "\"");
    }

    private void ReadDollar(WordMode mode, int offset)
    {
        bool quoted = mode >= WordMode.DoubleQuoted;
        ByteString dollar = _scanner.Take(1);
        if (_scanner.Peek() == '\''
            && (!quoted || (mode == WordMode.QuotedBraced && !_isInHereDocument && _context.Allows(Extension.QuotedEscapes, offset))))
        {
            _scanner.Skip();
            ReadDollarSingleQuotes(offset);
        }
        else if (mode is not (WordMode.Delimiter or WordMode.QuotedDelimiter) && _expansions.ReadAfterDollar(offset, quoted) is { } part)
        {
            _builder.Add(part);
        }
        else if (!(!quoted && _scanner.Peek() == '"' && mode != WordMode.Delimiter && _context.Allows(Extension.LocaleString, offset)))
        {
            _builder.AddText(offset, dollar, quoted);
        }
    }

    private void ReadDollarSingleQuotes(int offset)
    {
        var written = new ByteBuffer();
        bool escaped = false;
        for (int next; (next = _scanner.PeekRaw()) != Scanner.EndOfInput && (escaped || next != '\''); _scanner.Skip())
        {
            written.Append((byte)next);
            escaped = !escaped && next == '\\';
        }

        CloseQuote(offset, "'");
        var meant = new ByteBuffer();
        bool isExtended = Escapes.HasExtended(written.Span) && _context.Allows(Extension.UnicodeEscape, offset);
        Escapes.Expand(written.Span, EscapeStyle.DollarSingleQuotes, meant, isExtended);
        meant.CutAtNul();
        _builder.AddText(offset, meant.Take(), isQuoted: true);
    }

    private void CloseQuote(int offset, string quote)
    {
        if (_scanner.PeekRaw() == Scanner.EndOfInput)
        {
            _context.Report(SpanKind.OpenQuote, offset, _scanner.Offset);
            throw _context.Error(offset, $"this quotation is missing its closing {quote}", isIncomplete: true);
        }

        _scanner.Skip();
        _context.Report(SpanKind.Quoted, offset, _scanner.Offset);
    }
}
