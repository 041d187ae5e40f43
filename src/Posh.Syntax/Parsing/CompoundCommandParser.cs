using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>Compound commands (POSIX 2.9.4).</summary>
internal sealed class CompoundCommandParser(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scratch<Word> _words = new();
    private readonly Scratch<CaseItem> _items = new();

    public FunctionParser Functions { get; } = new(lexer);

    /// <summary>Returns null if the current token is an ordinary word after all.</summary>
    public Command? TryParse()
    {
        int start = lexer.Current.Start;
        _context.Enter(start);
        Command? command = lexer.Current.Reserved switch
        {
            ReservedWord.None => ParseSubshell(start),
            ReservedWord.OpenBrace => new BraceGroup(_context.At(start), ParseBraces()),
            ReservedWord.If => ParseIf(start),
            ReservedWord.While or ReservedWord.Until => ParseWhile(start),
            ReservedWord.Case => ParseCase(start),
            ReservedWord.For => ParseFor(start),
            ReservedWord.Select when _context.Allows(Extension.Select, start) => ParseFor(start),
            ReservedWord.OpenBrackets when _context.Allows(Extension.DoubleBrackets, start) => new ConditionParser(lexer, start).Parse(),
            ReservedWord.Function when _context.Allows(Extension.FunctionKeyword, start) => Functions.ParseWithKeyword(start),
            _ => null,
        };
        _context.Leave();
        return command is null ? null : lexer.Lists.Simple.WithRedirections(command);
    }

    private Command ParseSubshell(int start)
    {
        lexer.Advance(SpanKind.Operator);
        if (lexer.Scanner.Peek() == '(' && !DoubleParentheses.HoldsCommands(lexer.Scanner.Rest)
            && lexer.Words.Expansions.TryReadArithmetic(start, quoted: true, isCommand: true) is { } expression)
        {
            _context.Require(Extension.ArithmeticCommand, start);
            lexer.EndToken(SpanKind.Expansion, start);
            return new ArithmeticCommand(_context.At(start), expression);
        }

        Command body = ParseBody(start, "(", ")");
        return lexer.TrySkip(TokenKind.CloseParenthesis) ? new Subshell(_context.At(start), body) : throw lexer.Missing(start, "(", ")");
    }

    private Command ParseBraces()
    {
        int start = lexer.Current.Start;
        lexer.Advance(SpanKind.ReservedWord);
        return ParseBodyThrough(start, "{", ReservedWord.CloseBrace);
    }

    private IfClause ParseIf(int start)
    {
        lexer.Advance(SpanKind.ReservedWord);
        List<IfBranch> branches = [];
        do
        {
            branches.Add(new IfBranch(ParseBodyThrough(start, "if", ReservedWord.Then), TryDefer() ?? ParseBody(start, "if", "fi")));
        }
        while (lexer.TrySkip(ReservedWord.Elif));

        Command? otherwise = lexer.TrySkip(ReservedWord.Else) ? TryDefer() ?? ParseBody(start, "if", "fi") : null;
        Expect(start, "if", ReservedWord.Fi);
        return new IfClause(_context.At(start), [.. branches], otherwise);
    }

    private WhileLoop ParseWhile(int start)
    {
        ReservedWord opener = lexer.Current.Reserved;
        lexer.Advance(SpanKind.ReservedWord);
        Command condition = ParseBodyThrough(start, opener.Spelling(), ReservedWord.Do);
        Command body = ParseBodyThrough(start, opener.Spelling(), ReservedWord.Done);
        return new WhileLoop(_context.At(start), opener == ReservedWord.Until, condition, body);
    }

    private Command ParseFor(int start)
    {
        ReservedWord opener = lexer.Current.Reserved;
        lexer.Advance(SpanKind.ReservedWord);
        lexer.SubstituteReservedWord();
        if (opener == ReservedWord.For && lexer.Current.Kind == TokenKind.OpenParenthesis && lexer.Scanner.Peek() == '(')
        {
            return ParseArithmeticFor(start);
        }

        var name = new VariableName(TakeName().Text);
        Word[]? words = null;
        lexer.SubstituteReservedWord(ReservedWord.In, ReservedWord.Do);
        if (!lexer.TrySkip(TokenKind.Semicolon))
        {
            lexer.SkipNewlines();
            words = lexer.TrySkip(ReservedWord.In) ? ParseWordList(start, opener.Spelling()) : null;
        }

        return new ForLoop(_context.At(start), opener == ReservedWord.Select, name, words, ParseLoopBody(start, opener.Spelling()));
    }

    private ArithmeticForLoop ParseArithmeticFor(int start)
    {
        int offset = lexer.Current.Start;
        _context.Require(Extension.ArithmeticFor, start);
        lexer.Advance(SpanKind.Operator);
        lexer.Scanner.Skip();
        Word? rest = lexer.Words.Read(WordMode.Arithmetic);
        if (!lexer.Scanner.TrySkip(')') || !lexer.Scanner.TrySkip(')'))
        {
            throw _context.Error(offset, "'((' is missing its '))'", lexer.Scanner.Peek() == Scanner.EndOfInput);
        }

        lexer.EndToken(SpanKind.Expansion, offset);
        List<ArithmeticExpansion?> expressions = [];
        while (rest is not null && expressions.Count <= 3)
        {
            (ArithmeticExpansion next, rest) = ExpressionLists.Split(rest, ';');
            expressions.Add(next.Expression is { IsConstant: true } word && !word.Text.Span.ContainsAnyExcept(" \t\n"u8) ? null : next);
        }

        if (expressions is not [var first, var condition, var step])
        {
            throw _context.Error(offset, "'for ((' needs three expressions, with ';' between them");
        }

        lexer.TrySkip(TokenKind.Semicolon);
        return new ArithmeticForLoop(_context.At(start), first, condition, step, ParseLoopBody(start, "for"));
    }

    private Command ParseLoopBody(int start, string opener)
    {
        lexer.SubstituteReservedWord(ReservedWord.Do, ReservedWord.OpenBrace);
        lexer.Lists.SkipLinebreak();
        if (lexer.Current.Reserved == ReservedWord.OpenBrace && _context.Allows(Extension.BraceBody, lexer.Current.Start))
        {
            return ParseBraces();
        }

        Expect(start, opener, ReservedWord.Do);
        return ParseBodyThrough(start, opener, ReservedWord.Done);
    }

    private Word TakeName() => lexer.Current is { Kind: TokenKind.Word, Word: { IsPlain: true } word } && Names.IsName(word.Text)
        ? lexer.TakeWord(SpanKind.Assignment)
        : throw lexer.Unexpected("the name of a variable");

    private Word[] ParseWordList(int start, string opener)
    {
        int mark = _words.Count;
        while (lexer.Current.Kind == TokenKind.Word)
        {
            _words.Add(lexer.TakeWord(SpanKind.Argument));
        }

        return lexer.TrySkip(TokenKind.Semicolon) || lexer.TrySkip(TokenKind.Newline)
            ? _words.TakeFrom(mark)
            : throw lexer.Missing(start, opener, "do");
    }

    private CaseClause ParseCase(int start)
    {
        lexer.Advance(SpanKind.ReservedWord);
        Word subject = lexer.Current.Kind == TokenKind.Word ? lexer.TakeWord(SpanKind.Argument) : throw lexer.Unexpected("a word");
        lexer.SubstituteReservedWord(ReservedWord.In, ReservedWord.OpenBrace);
        lexer.SkipNewlines();
        bool inBraces = lexer.Current.Reserved == ReservedWord.OpenBrace && _context.Allows(Extension.BraceBody, lexer.Current.Start);
        Expect(start, "case", inBraces ? ReservedWord.OpenBrace : ReservedWord.In);
        ReservedWord closer = inBraces ? ReservedWord.CloseBrace : ReservedWord.Esac;

        int mark = _items.Count;
        bool terminated = true;
        lexer.SkipNewlines();
        while (terminated && lexer.Current.Reserved != closer && lexer.Current.Kind != TokenKind.EndOfInput)
        {
            Word[] patterns = ParsePatterns();
            Command body = TryDefer() ?? lexer.Lists.ParseOptionalCompoundList();
            if (lexer.Current.Kind == TokenKind.DoubleSemicolonAnd)
            {
                _context.Require(Extension.CaseContinue, lexer.Current.Start);
            }

            CaseTerminator terminator = lexer.TrySkip(TokenKind.SemicolonAnd) ? CaseTerminator.FallThrough
                : lexer.TrySkip(TokenKind.DoubleSemicolonAnd) ? CaseTerminator.Continue
                : CaseTerminator.Break;
            terminated = terminator != CaseTerminator.Break || lexer.TrySkip(TokenKind.DoubleSemicolon);
            _items.Add(new CaseItem(patterns, body, terminator));
            lexer.SkipNewlines();
        }

        Expect(start, "case", closer);
        return new CaseClause(_context.At(start), subject, _items.TakeFrom(mark));
    }

    private Word[] ParsePatterns()
    {
        int mark = _words.Count;
        lexer.TrySkip(TokenKind.OpenParenthesis);
        do
        {
            _words.Add(lexer.Current.Kind == TokenKind.Word ? lexer.TakeWord(SpanKind.Argument) : throw lexer.Unexpected("a pattern"));
        }
        while (lexer.TrySkip(TokenKind.Pipe));

        return lexer.TrySkip(TokenKind.CloseParenthesis) ? _words.TakeFrom(mark) : throw lexer.Unexpected("')' after the pattern");
    }

    /// <summary>Most of a long script is branches that never run.</summary>
    private DeferredList? TryDefer()
    {
        const int WorthDeferring = 24;
        if (lexer.SkimList() is not (>= WorthDeferring and int length))
        {
            return null;
        }

        var branch = new DeferredList(_context.At(lexer.Scanner.Offset), _context.Options.Level);
        lexer.SkipList(length);
        return branch;
    }

    /// <summary>Parses a list that must not be empty.</summary>
    private Command ParseBody(int start, string opener, string closer)
    {
        Command body = lexer.Lists.ParseOptionalCompoundList();
        return body is not SequentialList { Commands: [] } ? body
            : throw (lexer.Current.Kind == TokenKind.EndOfInput ? _context.Unclosed(start, opener, closer) : lexer.Unexpected("a command"));
    }

    private Command ParseBodyThrough(int start, string opener, ReservedWord closer)
    {
        Command body = ParseBody(start, opener, closer.Spelling());
        Expect(start, opener, closer);
        return body;
    }

    private void Expect(int start, string opener, ReservedWord word)
    {
        if (!lexer.TrySkip(word))
        {
            throw lexer.Missing(start, opener, word.Spelling());
        }
    }
}
