using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Parsing;

/// <summary>Simple commands (POSIX 2.9.1) and redirections (2.7).</summary>
internal sealed class SimpleCommandParser(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scratch<Assignment> _assignments = new();
    private readonly Scratch<Word> _words = new();
    private readonly Scratch<Redirection> _redirections = new();
    private SimpleCommand? _skimmed;

    /// <summary>Also parses a function definition, which starts just as a simple command does.</summary>
    public Command Parse()
    {
        int start = lexer.Current.Start;
        if (_context.IsSkimming && lexer.Scanner.SkipBlanks() != '(')
        {
            return Skim(start);
        }

        (int assignments, int words, int redirections) = (_assignments.Count, _words.Count, _redirections.Count);
        Declaring declaring = Declaring.Undecided;
        while (true)
        {
            Token token = lexer.Current;
            bool hasName = _words.Count > words;
            if (token.StartsRedirection)
            {
                ParseRedirection();
            }
            else if (token.Kind == TokenKind.OpenParenthesis)
            {
                if (_words.Count == words + 1 && _assignments.Count == assignments && _redirections.Count == redirections
                    && !ForeignSyntax.IsAttachedGroup(lexer))
                {
                    return lexer.Lists.Compound.Functions.ParseAfterName(start, _words.Pop());
                }

                ForeignSyntax.SkipAttachedGroup(lexer);
            }
            else if (token.Kind != TokenKind.Word)
            {
                break;
            }
            else if (!hasName && Assignments.TryParse(token.Word, _context) is { } assignment)
            {
                lexer.Advance(SpanKind.Assignment);
                _assignments.Add(assignment);
            }
            else if (hasName || !lexer.SubstituteAliases(reservedWordsCount: false))
            {
                Word word = lexer.TakeWord(hasName ? SpanKind.Argument : SpanKind.CommandName);
                _words.Add(declaring == Declaring.Yes ? Assignments.AsDeclarationOperand(word) : word);
                declaring = declaring == Declaring.Undecided ? Classify(word, hasName) : declaring;
            }
        }

        return new SimpleCommand(
            _context.At(start), _assignments.TakeFrom(assignments), _words.TakeFrom(words), _redirections.TakeFrom(redirections));
    }

    public Command WithRedirections(Command compound)
    {
        int mark = _redirections.Count;
        while (lexer.Current.StartsRedirection)
        {
            ParseRedirection();
        }

        return _redirections.Count == mark ? compound : new RedirectedCommand(compound, _redirections.TakeFrom(mark));
    }

    /// <summary>Passes over a command that is no function definition. It is valid whichever words are assignments.</summary>
    private SimpleCommand Skim(int start)
    {
        int mark = _redirections.Count;
        for (Token token; (token = lexer.Current).Kind is TokenKind.Word or TokenKind.OpenParenthesis || token.StartsRedirection;)
        {
            if (token.Kind == TokenKind.Word)
            {
                lexer.Advance(SpanKind.Argument);
                lexer.SkipSimpleWords();
            }
            else if (token.StartsRedirection)
            {
                ParseRedirection();
            }
            else
            {
                ForeignSyntax.SkipAttachedGroup(lexer);
            }
        }

        _redirections.Truncate(mark);
        return _skimmed ??= new SimpleCommand(_context.At(start), [], [], []);
    }

    /// <summary>Whether the command is a declaration utility. After <c>command</c>, the next word decides.</summary>
    private static Declaring Classify(Word word, bool followsCommand)
    {
        ReadOnlySpan<byte> name = word.Text;
        if (name.SequenceEqual("export"u8) || name.SequenceEqual("readonly"u8) || name.SequenceEqual("local"u8))
        {
            return Declaring.Yes;
        }

        bool isPrefix = name.SequenceEqual("command"u8) || name.SequenceEqual("builtin"u8);
        return isPrefix || (followsCommand && name.StartsWith((byte)'-')) ? Declaring.Undecided : Declaring.No;
    }

    private void ParseRedirection()
    {
        int start = lexer.Current.Start;
        int? descriptor = null;
        if (lexer.Current.Kind == TokenKind.IoNumber && Numbers.TryParseCount(lexer.TakeWord(SpanKind.Operator).Text, out int number))
        {
            descriptor = number;
        }

        TokenKind kind = lexer.Current.Kind;
        lexer.Advance(SpanKind.Operator);
        if (ForeignSyntax.SkipsRedirection(lexer, kind, start))
        {
            return;
        }

        bool isHereDocument = kind is TokenKind.DoubleLess or TokenKind.DoubleLessDash;
        if (isHereDocument)
        {
            lexer.ExpectHereDocumentDelimiter();
        }

        if (lexer.Current.Kind is not (TokenKind.Word or TokenKind.IoNumber))
        {
            if (ForeignSyntax.SkipsProcessSubstitution(lexer))
            {
                return;
            }

            throw lexer.Unexpected(isHereDocument ? "a delimiter" : "a file name");
        }

        var redirection = new Redirection(start, descriptor, OperatorOf(kind), lexer.TakeWord(SpanKind.RedirectionTarget));
        _redirections.Add(redirection);
        if (isHereDocument)
        {
            lexer.HereDocuments.Expect(redirection, stripsTabs: kind == TokenKind.DoubleLessDash);
        }
    }

    private static RedirectionOperator OperatorOf(TokenKind kind) => kind switch
    {
        TokenKind.Less => RedirectionOperator.Input,
        TokenKind.LessAnd => RedirectionOperator.DuplicateInput,
        TokenKind.LessGreat => RedirectionOperator.ReadWrite,
        TokenKind.Great => RedirectionOperator.Output,
        TokenKind.Clobber => RedirectionOperator.Clobber,
        TokenKind.DoubleGreat => RedirectionOperator.Append,
        TokenKind.GreatAnd => RedirectionOperator.DuplicateOutput,
        _ => RedirectionOperator.HereDocument,
    };

    private enum Declaring
    {
        Undecided,
        Yes,
        No,
    }
}
