using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>Function definitions (POSIX 2.9.5).</summary>
internal sealed class FunctionParser(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;

    /// <summary>The current token is the opening parenthesis.</summary>
    public FunctionDefinition ParseAfterName(int start, Word name)
    {
        _context.Report(SpanKind.FunctionName, start, lexer.PreviousEnd);
        lexer.Advance(SpanKind.Operator);
        return lexer.TrySkip(TokenKind.CloseParenthesis) ? ParseBody(start, name) : throw lexer.Unexpected("')' to define a function");
    }

    public FunctionDefinition ParseWithKeyword(int start)
    {
        lexer.Advance(SpanKind.ReservedWord);
        Word name = lexer.Current.Kind == TokenKind.Word
            ? lexer.TakeWord(SpanKind.FunctionName)
            : throw lexer.Unexpected("a function's name");
        bool hasParentheses = lexer.Current.Kind == TokenKind.OpenParenthesis && lexer.Scanner.Rest.TrimStart(" \t"u8) is [(byte)')', ..];
        return hasParentheses ? ParseAfterName(start, name) : ParseBody(start, name);
    }

    private FunctionDefinition ParseBody(int start, Word name)
    {
        if (!name.IsPlain || name.Text.Span.ContainsAny("/="u8))
        {
            throw _context.Error(name.Offset, "a function's name cannot contain quotes, expansions, '/' or '='");
        }

        if (!Names.IsName(name.Text))
        {
            _context.Require(Extension.FunctionName, name.Offset);
        }

        lexer.Lists.SkipLinebreak();
        int bodyStart = lexer.Current.Start;
        if (lexer.Current.Reserved == ReservedWord.OpenBrace && lexer.SkimList() is > 0 and int length && lexer.Scanner.Rest[length] == '}')
        {
            lexer.Advance(SpanKind.ReservedWord);
            lexer.SkipList(length);
            lexer.TrySkip(ReservedWord.CloseBrace);
            Redirection[] redirections = lexer.Lists.Simple.ParseRedirections();
            return new FunctionDefinition(_context.At(start), name.Text, bodyStart, redirections, _context.Options.Level);
        }

        _context.Enter(start);
        (DefinedAliases? outer, _context.DefinedAliases) = (_context.DefinedAliases, null);
        Command body = lexer.Lists.ParseCommand();
        _context.DefinedAliases = outer;
        _context.Leave();
        if (body is SimpleCommand or FunctionDefinition)
        {
            _context.Require(Extension.SimpleFunctionBody, bodyStart);
        }

        return new FunctionDefinition(_context.At(start), name.Text, body);
    }
}
