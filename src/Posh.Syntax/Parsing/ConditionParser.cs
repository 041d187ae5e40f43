using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>The <c>[[ ]]</c> extension.</summary>
internal sealed class ConditionParser(Lexer lexer, int start)
{
    private bool AtWord => lexer.Current.HasWord && !lexer.Current.Word.Is("]]"u8);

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
        if (first.IsPlain && Primaries.IsUnary(first.Text) && AtWord && !IsComparedAsText(first))
        {
            if (Primaries.IsFromBash(first.Text))
            {
                lexer.Context.Notice(Extension.TestOperator, first.Offset);
            }

            return new UnaryCondition((char)first.Text[1], TakeOperand());
        }

        Comparison comparison = lexer.Current.Kind switch
        {
            TokenKind.Less => Comparison.SortsBefore,
            TokenKind.Great => Comparison.SortsAfter,
            TokenKind.Word when lexer.Current.Word.Is("=~"u8) => Comparison.MatchesRegex,
            TokenKind.Word when lexer.Current.Word.IsPlain => Primaries.FindBinary(lexer.Current.Word.Text),
            _ => Comparison.None,
        };
        if (comparison == Comparison.None)
        {
            return !AtWord ? new UnaryCondition('n', first)
                : throw (first.Is("-R"u8) ? lexer.Context.Error(first.Offset, Extension.NameReference.Hint)
                    : lexer.Unexpected("an operator"));
        }

        int offset = lexer.Current.Start;
        lexer.Advance(SpanKind.Operator);
        if (comparison != Comparison.MatchesRegex)
        {
            return new BinaryCondition(first, comparison, TakeOperand());
        }

        lexer.Context.Notice(Extension.RegexMatch, offset);
        Word expression = lexer.TakeRegularExpression();
        return expression.Is(default) || expression.Is("]]"u8)
            ? throw lexer.Context.Error(offset, "'=~' is missing its regular expression", lexer.Scanner.Peek() == Scanner.EndOfInput)
            : new BinaryCondition(first, comparison, expression);
    }

    /// <summary>To posh these are no primaries, so <c>[[ -v = $1 ]]</c> is a comparison.</summary>
    private bool IsComparedAsText(Word first) =>
        Primaries.IsFromBash(first.Text)
        && lexer.Current.Word.IsPlain && Primaries.FindBinary(lexer.Current.Word.Text) != Comparison.None;

    /// <summary>The word is needed even while skimming, because it may be an operator.</summary>
    private Word TakeOperand()
    {
        if (!AtWord)
        {
            throw lexer.Current.Kind == TokenKind.EndOfInput ? lexer.Missing(start, "[[", "]]") : lexer.Unexpected("an operand");
        }

        lexer.ExtendOverGroup();
        Word operand = lexer.Current.Word;
        lexer.Advance(SpanKind.Argument);
        return operand;
    }
}
