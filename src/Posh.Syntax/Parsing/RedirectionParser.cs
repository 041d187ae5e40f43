using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Parsing;

/// <summary>Redirections (POSIX 2.7).</summary>
internal static class RedirectionParser
{
    /// <summary>The <c>2&gt;&amp;1</c> that <c>&amp;&gt;</c> and <c>|&amp;</c> imply.</summary>
    public static Redirection ErrorToOutput(int offset) => new(offset, 2, RedirectionOperator.DuplicateOutput, new Word(offset, "1"));

    public static void Parse(Lexer lexer, Scratch<Redirection> redirections)
    {
        int start = lexer.Current.Start;
        int? descriptor = null;
        VariableName? variable = null;
        if (lexer.Current.Kind == TokenKind.IoLocation)
        {
            variable = new VariableName(lexer.TakeWord(SpanKind.Operator).Text[1..^1]);
        }
        else if (lexer.Current.Kind == TokenKind.IoNumber && Numbers.TryParseCount(lexer.TakeWord(SpanKind.Operator).Text, out int number))
        {
            descriptor = number;
        }

        TokenKind kind = lexer.Current.Kind;
        lexer.Advance(SpanKind.Operator);
        bool isHereDocument = kind is TokenKind.DoubleLess or TokenKind.DoubleLessDash;
        if (isHereDocument)
        {
            lexer.ExpectHereDocumentDelimiter();
        }
        else if (kind == TokenKind.TripleLess)
        {
            lexer.Context.Require(Extension.HereString, start);
        }

        Word target = lexer.Current.HasWord
            ? lexer.TakeWord(SpanKind.RedirectionTarget)
            : throw lexer.Unexpected(isHereDocument ? "a delimiter" : kind == TokenKind.TripleLess ? "a word" : "a file name");
        if (kind == TokenKind.TripleLess)
        {
            target = Word.Create(target.Offset, [.. target.Parts, new Literal(lexer.PreviousEnd, "\n", isQuoted: true)]);
        }

        var redirection = new Redirection(start, descriptor, OperatorOf(kind), target)
        {
            Variable = variable,
            IsHereString = kind == TokenKind.TripleLess,
        };
        redirections.Add(redirection);
        if (isHereDocument)
        {
            lexer.HereDocuments.Expect(redirection, stripsTabs: kind == TokenKind.DoubleLessDash);
        }
        else if (kind is TokenKind.AndGreat or TokenKind.AndDoubleGreat)
        {
            redirections.Add(ErrorToOutput(start));
        }
    }

    private static RedirectionOperator OperatorOf(TokenKind kind) => kind switch
    {
        TokenKind.Less => RedirectionOperator.Input,
        TokenKind.LessAnd => RedirectionOperator.DuplicateInput,
        TokenKind.LessGreat => RedirectionOperator.ReadWrite,
        TokenKind.Great or TokenKind.AndGreat => RedirectionOperator.Output,
        TokenKind.Clobber => RedirectionOperator.Clobber,
        TokenKind.DoubleGreat or TokenKind.AndDoubleGreat => RedirectionOperator.Append,
        TokenKind.GreatAnd => RedirectionOperator.DuplicateOutput,
        _ => RedirectionOperator.HereDocument,
    };
}
