using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>The <c>[[ ]]</c> extension.</summary>
internal sealed class ConditionParser(Lexer lexer, int start)
{
    private bool AtWord => lexer.Current.Kind is TokenKind.Word or TokenKind.IoNumber && !lexer.Current.Word.Is("]]"u8);

    public ConditionalCommand Parse()
    {
        lexer.Advance(SpanKind.ReservedWord);
        Condition condition = ParseJoined(isAnd: false);
        if (lexer.Current.Kind != TokenKind.Word || AtWord)
        {
            throw lexer.Missing(start, "[[", "]]");
        }

        lexer.Advance(SpanKind.ReservedWord);
        return new ConditionalCommand(lexer.Context.At(start), condition);
    }

    private Condition ParseJoined(bool isAnd)
    {
        List<Condition> operands = [];
        do
        {
            operands.Add(isAnd ? ParseTerm() : ParseJoined(isAnd: true));
            lexer.SkipNewlines();
        }
        while (lexer.TrySkip(isAnd ? TokenKind.AndIf : TokenKind.OrIf));

        return operands is [var only] ? only : new JoinedCondition(isAnd, [.. operands]);
    }

    private Condition ParseTerm()
    {
        lexer.SkipNewlines();
        int offset = lexer.Current.Start;
        lexer.Context.Enter(offset);
        Condition term;
        if (lexer.TrySkip(ReservedWord.Bang))
        {
            term = new NegatedCondition(ParseTerm());
        }
        else if (lexer.TrySkip(TokenKind.OpenParenthesis))
        {
            term = ParseJoined(isAnd: false);
            term = lexer.TrySkip(TokenKind.CloseParenthesis) ? term : throw lexer.Missing(offset, "(", ")");
        }
        else
        {
            term = ParsePrimary();
        }

        lexer.Context.Leave();
        return term;
    }

    private Condition ParsePrimary()
    {
        Word first = TakeOperand();
        if (first.IsPlain && Primaries.IsUnary(first.Text) && AtWord)
        {
            return new UnaryCondition((char)first.Text[1], TakeOperand());
        }

        Comparison comparison = lexer.Current.Kind switch
        {
            TokenKind.Less => Comparison.SortsBefore,
            TokenKind.Great => Comparison.SortsAfter,
            TokenKind.Word when lexer.Current.Word.IsPlain => Primaries.FindBinary(lexer.Current.Word.Text),
            _ => Comparison.None,
        };
        if (comparison == Comparison.None)
        {
            ForeignSyntax.SkipRestOfCondition(lexer, first);
            return new UnaryCondition('n', first);
        }

        lexer.Advance(SpanKind.Operator);
        var binary = new BinaryCondition(first, comparison, TakeOperand());
        ForeignSyntax.SkipPatternGroups(lexer);
        return binary;
    }

    /// <summary>The word is needed even while skimming, because it may be an operator.</summary>
    private Word TakeOperand()
    {
        Word operand = AtWord ? lexer.Current.Word
            : throw (lexer.Current.Kind == TokenKind.EndOfInput ? lexer.Missing(start, "[[", "]]") : lexer.Unexpected("an operand"));
        lexer.Advance(SpanKind.Argument);
        return operand;
    }
}
