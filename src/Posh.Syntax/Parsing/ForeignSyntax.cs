using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>
/// Recognizes syntax that only other shells run. Normally that gives an error that names it.
/// For the portability check, which must go on, it is skipped instead, and its words go to the listener.
/// </summary>
internal static class ForeignSyntax
{
    /// <summary>Whether the current parenthesis belongs to the word before it, as in <c>a=(x)</c> or <c>@(x|y)</c>.</summary>
    public static bool IsAttachedGroup(Lexer lexer) => AttachedGroup(lexer) is not null;

    /// <summary>Handles a parenthesis in the middle of a simple command.</summary>
    public static void SkipAttachedGroup(Lexer lexer)
    {
        lexer.Context.Require(AttachedGroup(lexer) ?? throw lexer.Unexpected(), lexer.Current.Start);
        SkipGroup(lexer);
    }

    public static void SkipPatternGroups(Lexer lexer)
    {
        while (lexer.Current.Kind == TokenKind.OpenParenthesis && AttachedGroup(lexer) == Extension.ExtendedGlob)
        {
            SkipAttachedGroup(lexer);
            if (lexer.Current.Kind == TokenKind.Word && lexer.Current.Start == lexer.PreviousEnd)
            {
                SkipToken(lexer);
            }
        }
    }

    /// <summary>Called right after a redirection operator.</summary>
    public static bool SkipsRedirection(Lexer lexer, TokenKind kind, int start)
    {
        if (kind is TokenKind.Less or TokenKind.Great && lexer.Scanner.Peek() == '(')
        {
            lexer.Context.Require(Extension.ProcessSubstitution, start);
            SkipSubshell(lexer, start);
            return true;
        }

        if (kind == TokenKind.DoubleLess && lexer.Scanner.TrySkip('<'))
        {
            lexer.Context.Require(Extension.HereString, start);
            if (lexer.Current.Kind is not (TokenKind.Word or TokenKind.IoNumber))
            {
                throw lexer.Unexpected("a word");
            }

            SkipToken(lexer);
            return true;
        }

        return false;
    }

    /// <summary>Called where a redirection's word should be, as in <c>&lt; &lt;(list)</c>.</summary>
    public static bool SkipsProcessSubstitution(Lexer lexer)
    {
        (TokenKind kind, int start) = (lexer.Current.Kind, lexer.Current.Start);
        return kind is TokenKind.Less or TokenKind.Great && lexer.Scanner.Peek() == '('
            && lexer.TrySkip(kind) && SkipsRedirection(lexer, kind, start);
    }

    /// <summary>Called after an opening parenthesis. To POSIX, <c>((</c> opens two subshells, so this is never an error.</summary>
    public static bool SkipsArithmeticCommand(Lexer lexer, int start)
    {
        if (lexer.Context.Options.Listener is null || lexer.Scanner.Peek() != '(')
        {
            return false;
        }

        Bookmark before = lexer.Scanner.Bookmark;
        bool skips = LooksArithmetic(lexer.Scanner.Rest)
            && lexer.Context.Notices(Extension.ArithmeticCommand, start)
            && SkipArithmetic(lexer);
        lexer.Scanner.Bookmark = skips ? lexer.Scanner.Bookmark : before;
        return skips;
    }

    public static bool SkipsArithmeticFor(Lexer lexer, int start)
    {
        if (lexer.Current.Kind != TokenKind.OpenParenthesis || lexer.Scanner.Peek() != '(')
        {
            return false;
        }

        lexer.Context.Require(Extension.ArithmeticFor, start);
        lexer.Advance(SpanKind.Operator);
        return SkipArithmetic(lexer);
    }

    public static void SkipCaseContinue(Lexer lexer)
    {
        if (lexer.Current.Kind == TokenKind.Ampersand && lexer.Current.Start == lexer.PreviousEnd)
        {
            lexer.Context.Require(Extension.CaseContinue, lexer.Current.Start - 2);
            lexer.Advance(SpanKind.Operator);
        }
    }

    /// <summary>Called in <c>[[ ]]</c> after a word that no operator of ours follows.</summary>
    public static void SkipRestOfCondition(Lexer lexer, Word first)
    {
        if (lexer.Current.Kind != TokenKind.Word || lexer.Current.Word.Is("]]"u8))
        {
            return;
        }

        if (lexer.Current.Word.Is("=~"u8))
        {
            lexer.Context.Require(Extension.RegexMatch, lexer.Current.Start);
        }
        else
        {
            bool isOperator = Extension.ForPrimary(first.Text) == Extension.TestOperator;
            lexer.Context.Require(isOperator ? Extension.TestOperator : throw lexer.Unexpected("an operator"), first.Offset);
        }

        for (int depth = 0; !EndsCondition(lexer.Current, depth); SkipToken(lexer))
        {
            depth += Nesting(lexer.Current);
        }
    }

    private static bool EndsCondition(Token token, int depth) => token.Kind switch
    {
        TokenKind.Word => depth == 0 && token.Word.Is("]]"u8),
        TokenKind.AndIf or TokenKind.OrIf or TokenKind.CloseParenthesis => depth == 0,
        _ => token.Kind is TokenKind.Newline or TokenKind.EndOfInput,
    };

    private static Extension? AttachedGroup(Lexer lexer)
    {
        int start = lexer.Current.Start;
        if (start != lexer.PreviousEnd || start == 0 || lexer.Scanner.Alias is not null)
        {
            return null;
        }

        return (char)lexer.Context.Source.Text[start - 1] switch
        {
            '=' => Extension.ArrayLiteral,
            '@' or '!' or '+' or '*' or '?' when lexer.Scanner.Rest is not [(byte)')', ..] => Extension.ExtendedGlob,
            _ => null,
        };
    }

    private static int Nesting(Token token) => token.Kind switch
    {
        TokenKind.OpenParenthesis => 1,
        TokenKind.CloseParenthesis => -1,
        _ => 0,
    };

    private static void SkipSubshell(Lexer lexer, int start)
    {
        lexer.Context.Enter(start);
        lexer.TrySkip(TokenKind.OpenParenthesis);
        lexer.Lists.ParseOptionalCompoundList();
        if (!lexer.TrySkip(TokenKind.CloseParenthesis))
        {
            throw lexer.Missing(start, "(", ")");
        }

        lexer.Context.Leave();
    }

    private static void SkipGroup(Lexer lexer)
    {
        int start = lexer.Current.Start;
        int depth = 0;
        do
        {
            depth += lexer.Current.Kind != TokenKind.EndOfInput ? Nesting(lexer.Current) : throw lexer.Missing(start, "(", ")");
            SkipToken(lexer);
        }
        while (depth > 0);
    }

    private static void SkipToken(Lexer lexer)
    {
        if (lexer.Current.Kind == TokenKind.Word)
        {
            lexer.Context.Options.Listener?.OnSkipped(lexer.Current.Word);
        }

        lexer.Advance(SpanKind.Argument);
    }

    /// <summary>Whether the parenthesis that the text starts with is closed right before the one around it.</summary>
    private static bool LooksArithmetic(ReadOnlySpan<byte> text)
    {
        // Without a bound, a long run of parentheses would be searched once for each of them.
        const int Longest = 4096;
        int depth = 0;
        for (int i = 0; i < Math.Min(text.Length, Longest); i++)
        {
            if ((depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0) == 0)
            {
                return text[i..].StartsWith("))"u8);
            }
        }

        return false;
    }

    private static bool SkipArithmetic(Lexer lexer)
    {
        lexer.Scanner.Skip();
        Word expression = lexer.Words.Read(WordMode.Arithmetic);
        lexer.Context.Options.Listener?.OnSkipped(expression);
        return lexer.Scanner.TrySkip(')') && lexer.Scanner.TrySkip(')');
    }
}
