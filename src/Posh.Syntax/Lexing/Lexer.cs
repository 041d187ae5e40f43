using System.Runtime.CompilerServices;
using Posh.Syntax.Parsing;
using Posh.Syntax.Skimming;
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
        if (role is SpanKind.Argument or SpanKind.RedirectionTarget)
        {
            ExtendOverGroup();
        }

        Advance(role);
        return _token.Word;
    }

    /// <summary>Call on a word that is an operand. There <c>!(a)</c> and <c>@()</c> are patterns, not a subshell and a function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExtendOverGroup()
    {
        if (Scanner.IsAt('(') && _token.Word is { IsPlain: true, Text.Span: [.., var last] } && Characters.OpensGroup(last))
        {
            Context.Require(Extension.ExtendedGlob, _token.Start);
            Extend(WordMode.Group);
        }
    }

    /// <summary>Lets the current word run on past the delimiter that ended it: to the end of that mode, and then of the word.</summary>
    public void Extend(WordMode mode, int nesting = 0)
    {
        (int start, AliasInput? alias) = (_token.Start, _token.Alias);
        _hasToken = false;
        Word word = Words.ReadOn(_token.Word, mode, nesting);
        _token.SetWord(word);
        (_token.Kind, _token.Reserved, _token.Alias, _hasToken) = (TokenKind.Word, ReservedWord.None, alias, true);
        (_token.Start, _token.End) = (start, Scanner.Offset);
    }

    /// <summary>Reads the operand of <c>=~</c>, right after that was consumed. It is empty if there is none.</summary>
    public Word TakeRegularExpression()
    {
        bool isComment = Scanner.SkipBlanks() == '#';
        int start = Scanner.Offset;
        Word word = isComment ? new Word(start, default) : Words.ReadToken(WordMode.RegularExpression);
        EndToken(SpanKind.Argument, start);
        return word;
    }

    /// <summary>Counts what was read from the scanner since <paramref name="start"/> as a token that is consumed.</summary>
    public void EndToken(SpanKind role, int start)
    {
        PreviousEnd = Scanner.Offset;
        Context.Report(role, start, PreviousEnd);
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

    /// <summary>
    /// The length of the list that comes next, if it is known to be valid and will mean the same when it is parsed later by itself.
    /// Otherwise 0. Call before its first token is read.
    /// </summary>
    public int SkimList() => Context.CanDefer && Scanner.IsInSource && !HereDocuments.HasPending ? Skimmer.LengthOfList(Scanner.Rest) : 0;

    /// <summary>Steps over a list that <see cref="SkimList"/> has measured.</summary>
    public void SkipList(int length)
    {
        Context.NoteSkimmed(Scanner.Offset);
        Scanner.Skip(length);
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
            TokenKind.Word or TokenKind.CloseParenthesis or TokenKind.DoubleSemicolon or TokenKind.SemicolonAnd
                or TokenKind.DoubleSemicolonAnd => true,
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
        AliasInput? cause = token.Alias ?? Context.EnclosingAlias;
        for (AliasInput? inUse = cause; inUse is not null; inUse = inUse.Cause, depth++)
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

        Scanner.PushAlias(token.Word.Text, value, token.Start, cause);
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
        if (Characters.EndsWord(first) && !(first is '<' or '>' && Characters.StartsProcessSubstitution(scanner.Rest)))
        {
            (token.Kind, token.Reserved) = (ReadOperator(first, start), ReservedWord.None);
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
        if (length < text.Length && (text[length] is (byte)' ' or (byte)'\n' || EndsPlainWord(text, length)) && text[0] != '~')
        {
            token.SetPlainWord(Scanner.Take(length), isLiteral: (roles & CharacterRole.Expanding) == 0);
            text = text[..length];
        }
        else
        {
            Word word = Words.ReadToken(mode);
            token.SetWord(word);
            text = word.IsPlain ? word.Text : default;
        }

        token.Reserved = ReservedWords.Find(text);
        token.Kind = text is [(>= (byte)'0' and <= (byte)'9') or (byte)'{', ..] && Scanner.Peek() is '<' or '>'
            ? KindBeforeRedirection(token.Word)
            : TokenKind.Word;
    }

    /// <summary>A name before <c>()</c> may be a function's, so the parser decides whether that is a group.</summary>
    private static bool EndsPlainWord(ReadOnlySpan<byte> text, int length) => text[length] == '('
        ? !Characters.OpensGroup(text[length - 1]) || (text[length..].StartsWith("()"u8) && !text[..length].Contains((byte)'='))
        : Characters.EndsWord(text[length]) && !Characters.StartsProcessSubstitution(text[length..]);

    private TokenKind KindBeforeRedirection(Word word) =>
        Numbers.IsDigits(word.Text) ? TokenKind.IoNumber
        : word.Text.Span is [(byte)'{', .. var name, (byte)'}'] && Names.IsName(name)
            && Context.Allows(Extension.NamedDescriptor, word.Offset)
            ? TokenKind.IoLocation
            : TokenKind.Word;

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

    private TokenKind ReadOperator(int first, int start)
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
            ';' when Scanner.TrySkip(';') => Scanner.TrySkip('&') ? TokenKind.DoubleSemicolonAnd : TokenKind.DoubleSemicolon,
            ';' => Scanner.TrySkip('&') ? TokenKind.SemicolonAnd : TokenKind.Semicolon,
            '&' => Scanner.TrySkip('&') ? TokenKind.AndIf : Scanner.Peek() == '>' ? ReadAndGreat(start) : TokenKind.Ampersand,
            '|' => Scanner.TrySkip('|') ? TokenKind.OrIf : Scanner.TrySkip('&') ? ClassifyPipeAnd(start) : TokenKind.Pipe,
            '<' when Scanner.TrySkip('<') =>
                Scanner.TrySkip('-') ? TokenKind.DoubleLessDash : Scanner.TrySkip('<') ? TokenKind.TripleLess : TokenKind.DoubleLess,
            '<' => Scanner.TrySkip('&') ? TokenKind.LessAnd : Scanner.TrySkip('>') ? TokenKind.LessGreat : TokenKind.Less,
            _ when Scanner.TrySkip('>') => TokenKind.DoubleGreat,
            _ => Scanner.TrySkip('&') ? TokenKind.GreatAnd : Scanner.TrySkip('|') ? TokenKind.Clobber : TokenKind.Great,
        };
    }

    private TokenKind ReadAndGreat(int start)
    {
        if (!Context.AllowsOrWarns(Extension.RedirectBoth, start))
        {
            return TokenKind.Ampersand;
        }

        Scanner.Skip();
        return Scanner.TrySkip('>') ? TokenKind.AndDoubleGreat : TokenKind.AndGreat;
    }

    /// <summary>With no command after it on the line, <c>|&amp;</c> starts a co-process at every level that has one.</summary>
    private TokenKind ClassifyPipeAnd(int start)
    {
        bool isLast = Scanner.SkipBlanks() is '\n' or '#' or ')' or '}' or ';' or Scanner.EndOfInput;
        if (isLast || Context.Options.IsStrict)
        {
            Context.Require(isLast ? Extension.Coprocess : Extension.PipeBoth, start);
        }

        return !isLast && Context.AllowsOrWarns(Extension.PipeBoth, start) ? TokenKind.PipeBoth : TokenKind.PipeAnd;
    }
}
