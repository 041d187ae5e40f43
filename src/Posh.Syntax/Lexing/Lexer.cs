using System.Runtime.CompilerServices;
using Posh.Syntax.Parsing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Token recognition (POSIX 2.3) and alias substitution. A token is read only when the parser looks at it.</summary>
internal sealed class Lexer
{
    private readonly Token _token = new();
    private bool _hasToken;
    private WordMode _nextWordMode = WordMode.Unquoted;

    /// <summary>Where the last token that <see cref="Recover"/> stepped over ends. An operator may follow it, as in <c>fi; x</c>.</summary>
    private int _strayEnd = -1;

    public Lexer(ParseContext context, Scanner scanner)
    {
        (Context, Scanner) = (context, scanner);
        Words = new WordLexer(this);
        HereDocuments = new HereDocumentReader(context, scanner);
        Lists = new ListParser(this);
    }

    public ParseContext Context { get; }

    public Scanner Scanner { get; }

    public WordLexer Words { get; }

    public HereDocumentReader HereDocuments { get; }

    /// <summary>The parser that reads these tokens. A command substitution calls back into it.</summary>
    public ListParser Lists { get; }

    /// <summary>Where the last token that was consumed ends.</summary>
    public int PreviousEnd { get; private set; }

    public Token Current => _hasToken ? _token : Read();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(SpanKind role)
    {
        Context.Report(role, _token.Start, _token.End);
        PreviousEnd = _token.End;
        _hasToken = false;
    }

    public Word TakeWord(SpanKind role)
    {
        Advance(role);
        return role == SpanKind.Argument && Context.IsSkimming ? Word.Skimmed : _token.Word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySkip(TokenKind kind)
    {
        bool found = Current.Kind == kind;
        if (found)
        {
            Advance(SpanKind.Operator);
        }

        return found;
    }

    public bool TrySkip(ReservedWord word)
    {
        bool found = Current.Reserved == word;
        if (found)
        {
            Advance(SpanKind.ReservedWord);
        }

        return found;
    }

    /// <summary>For skimming, right after a word was consumed.</summary>
    public void SkipSimpleWords()
    {
        Scanner.Skip(SimpleWords.LengthOfAll(Scanner.Rest));
        PreviousEnd = Scanner.Offset;
    }

    public void SkipNewlines()
    {
        while (TrySkip(TokenKind.Newline))
        {
        }
    }

    public void ExpectHereDocumentDelimiter() => _nextWordMode = WordMode.Delimiter;

    public void Discard(bool wholeInput)
    {
        (_hasToken, _nextWordMode) = (false, WordMode.Unquoted);
        Scanner.Discard(wholeInput);
        Words.Discard();
        HereDocuments.Discard();
    }

    /// <summary>See <see cref="Parser.Recover"/>.</summary>
    public bool Recover()
    {
        bool isStray = _hasToken && !ListParser.StartsCommand(_token) && _token.Kind switch
        {
            TokenKind.Word or TokenKind.CloseParenthesis or TokenKind.DoubleSemicolon or TokenKind.SemicolonAnd => true,
            _ => _strayEnd == PreviousEnd,
        };
        (_hasToken, _nextWordMode) = (false, WordMode.Unquoted);
        Words.Discard();

        // At the start of a line, the bodies of the here-documents have gone by. Otherwise they are still to come.
        HereDocuments.Resume(0);
        if (Scanner.Offset > 0 && Context.Source.Text[Scanner.Offset - 1] == '\n')
        {
            HereDocuments.Discard();
        }
        else if (isStray)
        {
            _strayEnd = PreviousEnd = Scanner.Offset;
        }
        else
        {
            Scanner.Discard(wholeInput: false);
        }

        return isStray;
    }

    /// <summary>Substitutes aliases for the current token, which stands where a command name could. True if there was one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SubstituteAliases(bool reservedWordsCount) => Context.Options.Aliases is not null && SubstituteAll(reservedWordsCount);

    /// <summary>After an alias that ends in a blank, a reserved word can be an alias too, unless it is one that is expected here.</summary>
    public void SubstituteReservedWord(ReservedWord expected = ReservedWord.None, ReservedWord alsoExpected = ReservedWord.None)
    {
        while (Current.FollowsBlankAlias && _token.Reserved != expected && _token.Reserved != alsoExpected && TrySubstituteAlias(_token))
        {
            Scanner.FollowsBlankAlias = true;
        }
    }

    public SyntaxException Unexpected(string? expected = null)
    {
        string found = $"unexpected {Current.Describe(Context.Source)}";
        return Context.Error(_token.Start, expected is null ? found : $"{found}; expected {expected}", _token.Kind == TokenKind.EndOfInput);
    }

    /// <summary>The error for a construct that began at <paramref name="start"/> and lacks its next token.</summary>
    public SyntaxException Missing(int start, string opener, string missing) => Current.Kind == TokenKind.EndOfInput
        ? Context.Unclosed(start, opener, missing)
        : Unexpected($"'{missing}' for the '{opener}' on line {Context.Source.LineOf(start)}");

    private bool SubstituteAll(bool reservedWordsCount)
    {
        bool substituted = false;
        while (Context.SubstitutesAliases && !(reservedWordsCount && Current.Reserved != ReservedWord.None) && TrySubstituteAlias(Current))
        {
            substituted = true;
        }

        return substituted;
    }

    private bool TrySubstituteAlias(Token token)
    {
        if (token.Kind != TokenKind.Word || !token.Word.IsPlain || !Context.SubstitutesAliases
            || !Context.Options.Aliases!.TryGetValue(token.Word.Text, out ByteString value))
        {
            return false;
        }

        int depth = 0;
        for (AliasInput? inUse = token.Alias; inUse is not null; inUse = inUse.Cause, depth++)
        {
            if (inUse.Name == token.Word.Text)
            {
                return false;
            }
        }

        if (depth > ParserOptions.MaxNesting)
        {
            throw new SyntaxException(Context.At(token.Start), "aliases nested too deeply");
        }

        Scanner.PushAlias(token.Word.Text, value, token.Start, token.Alias);
        _hasToken = false;
        return true;
    }

    private Token Read()
    {
        Scanner scanner = Scanner;
        int first = scanner.SkipBlanks();
        first = first == '#' ? SkipComment() : first;

        // Reading a word can run the whole parser, for a command substitution, so the token is filled in last.
        (int start, AliasInput? alias, bool followsBlankAlias) = (scanner.Offset, scanner.Alias, scanner.FollowsBlankAlias);
        scanner.FollowsBlankAlias = false;
        Token token = _token;
        if (Characters.EndsWord(first))
        {
            (token.Kind, token.Reserved) = (ReadOperator(first), ReservedWord.None);
        }
        else
        {
            ReadWord(token);
        }

        (token.Start, token.End, token.FollowsBlankAlias) = (start, scanner.Offset, followsBlankAlias);
        if (token.Alias != alias)
        {
            token.Alias = alias;
        }

        _hasToken = true;
        return followsBlankAlias || HereDocuments.HasPending ? FinishUnusualToken() : token;
    }

    private Token FinishUnusualToken()
    {
        if (_token.Kind is TokenKind.Newline or TokenKind.EndOfInput)
        {
            _hasToken = false;
            HereDocuments.ReadPending();
            _hasToken = true;
        }
        else if (_token.FollowsBlankAlias && _token.Reserved == ReservedWord.None && TrySubstituteAlias(_token))
        {
            Scanner.FollowsBlankAlias = true;
            Context.Enter(_token.Start);
            Read();
            Context.Leave();
        }

        return _token;
    }

    /// <summary>Most words are plain, and need none of the word lexer's machinery.</summary>
    private void ReadWord(Token token)
    {
        (WordMode mode, _nextWordMode) = (_nextWordMode, WordMode.Unquoted);
        ReadOnlySpan<byte> text = Scanner.Rest;
        int length = Characters.LengthOfPlainRun(text, out CharacterRole roles);
        if (length < text.Length && Characters.EndsWord(text[length]) && text[0] != '~')
        {
            token.SetPlainWord(Scanner.Take(length), isLiteral: (roles & CharacterRole.Expanding) == 0);
            text = text[..length];
        }
        else if (Context.IsSkimming && mode == WordMode.Unquoted && text[0] != '~' && SimpleWords.LengthOfFirst(text) is > 0 and int simple)
        {
            Scanner.Skip(simple);
            token.SetWord(Word.Skimmed);
            text = default;
        }
        else
        {
            // A line continuation can still leave a reserved word, and a delimiter is needed to find a here-document's end.
            Word word = Words.ReadToken(mode, isNeeded: mode == WordMode.Delimiter || length == text.Length || text[length] == '\\');
            token.SetWord(word);
            text = word.IsPlain ? word.Text : default;
        }

        token.Reserved = ReservedWords.Find(text);
        token.Kind = text is [>= (byte)'0' and <= (byte)'9', ..] && IsIoNumber(text) ? TokenKind.IoNumber : TokenKind.Word;
    }

    private bool IsIoNumber(ReadOnlySpan<byte> text) => Scanner.Peek() is '<' or '>' && Numbers.IsDigits(text);

    private int SkipComment()
    {
        int start = Scanner.Offset;
        int next;
        while ((next = Scanner.PeekRaw()) is not ('\n' or Scanner.EndOfInput))
        {
            Scanner.Skip(Scanner.Rest.IndexOf((byte)'\n') is >= 0 and int length ? length : Scanner.Rest.Length);
        }

        Context.Report(SpanKind.Comment, start, Scanner.Offset);
        return next;
    }

    private TokenKind ReadOperator(int first)
    {
        if (first == Scanner.EndOfInput)
        {
            return TokenKind.EndOfInput;
        }

        Scanner.Skip();
        return first switch
        {
            '\n' => TokenKind.Newline,
            '(' => TokenKind.OpenParenthesis,
            ')' => TokenKind.CloseParenthesis,
            ';' => Scanner.TrySkip(';') ? TokenKind.DoubleSemicolon : Scanner.TrySkip('&') ? TokenKind.SemicolonAnd : TokenKind.Semicolon,
            '&' => Scanner.TrySkip('&') ? TokenKind.AndIf : TokenKind.Ampersand,
            '|' => Scanner.TrySkip('|') ? TokenKind.OrIf : Scanner.TrySkip('&') ? TokenKind.PipeAnd : TokenKind.Pipe,
            '<' when Scanner.TrySkip('<') => Scanner.TrySkip('-') ? TokenKind.DoubleLessDash : TokenKind.DoubleLess,
            '<' => Scanner.TrySkip('&') ? TokenKind.LessAnd : Scanner.TrySkip('>') ? TokenKind.LessGreat : TokenKind.Less,
            _ when Scanner.TrySkip('>') => TokenKind.DoubleGreat,
            _ => Scanner.TrySkip('&') ? TokenKind.GreatAnd : Scanner.TrySkip('|') ? TokenKind.Clobber : TokenKind.Great,
        };
    }
}
