using Posh.Runtime;
using Posh.Runtime.Commands;
using Posh.Runtime.Evaluation;
using Posh.State;
using Posh.State.Reporting;
using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Builtins;

/// <summary>
/// <c>test</c> and <c>[</c>.
/// Up to four arguments go by the standard's rules; more are parsed with <c>-a</c>, <c>-o</c> and parentheses.
/// </summary>
internal static class TestBuiltin
{
    public static Flow Run(Invocation call) => Evaluate(call, call.Operands) ? 0 : 1;

    public static Flow RunBracket(Invocation call)
    {
        if (call.Operands is not [.. var expression, var last] || !last.Is(']'))
        {
            throw call.UsageError("missing ']'");
        }

        return Evaluate(call, expression) ? 0 : 1;
    }

    private static bool Evaluate(in Invocation call, ReadOnlySpan<ByteString> words) => words switch
    {
        [] => false,
        [var only] => !only.IsEmpty,
        [var left, var middle, var right] when Primaries.FindBinary(middle) is not Comparison.None and var comparison =>
            Compare(call, left, middle, comparison, right),
        [var left, var middle, var right] when middle.Is("-a"u8) => !left.IsEmpty && !right.IsEmpty,
        [var left, var middle, var right] when middle.Is("-o"u8) => !left.IsEmpty || !right.IsEmpty,
        [var first, .. var rest] when rest.Length <= 3 && first.Is('!') => !Evaluate(call, rest),
        [var first, var operand] when Primaries.IsUnary(first) => Unary(call, first, operand),
        [var first, .. var inner, var last] when inner.Length is 1 or 2 && first.Is('(') && last.Is(')') => Evaluate(call, inner),
        [var first, _] => throw Unexpected(call, first, "not a unary operator"),
        _ => EvaluateLong(call, words),
    };

    private static bool EvaluateLong(in Invocation call, ReadOnlySpan<ByteString> words)
    {
        bool result = Or(call, ref words);
        return words.IsEmpty ? result : throw Unexpected(call, words[0], "unexpected; an operator is missing or a variable needs quotes");
    }

    private static ShellException Unexpected(in Invocation call, ByteString word, string problem) =>
        call.UsageError(Hints.With(call.Shell, $"{word}: {problem}", ExtensionFinder.ForPrimary(word)));

    private static bool Or(scoped in Invocation call, scoped ref ReadOnlySpan<ByteString> words)
    {
        bool result = And(call, ref words);
        while (TrySkip(ref words, "-o"u8))
        {
            result |= And(call, ref words);
        }

        return result;
    }

    private static bool And(scoped in Invocation call, scoped ref ReadOnlySpan<ByteString> words)
    {
        bool result = Term(call, ref words);
        while (TrySkip(ref words, "-a"u8))
        {
            result &= Term(call, ref words);
        }

        return result;
    }

    private static bool Term(scoped in Invocation call, scoped ref ReadOnlySpan<ByteString> words)
    {
        call.Shell.CheckStack();
        ReadOnlySpan<ByteString> start = words.IsEmpty ? throw call.UsageError("an argument is missing at the end") : words;
        if (start is [var left, var middle, var right, ..] && Primaries.FindBinary(middle) is not Comparison.None and var comparison
            && !(left.Is('(') && right.Is(')')))
        {
            words = words[3..];
            return Compare(call, left, middle, comparison, right);
        }

        words = words[1..];
        if (words.IsEmpty)
        {
            return !start[0].IsEmpty;
        }

        if (start[0].Is('!'))
        {
            return !Term(call, ref words);
        }

        if (start[0].Is('('))
        {
            bool inner = Or(call, ref words);
            return TrySkip(ref words, ")"u8) ? inner : throw call.UsageError("missing ')'");
        }

        words = Primaries.IsUnary(start[0]) ? words[1..] : words;
        return Primaries.IsUnary(start[0]) ? Unary(call, start[0], start[1]) : !start[0].IsEmpty;
    }

    private static bool TrySkip(scoped ref ReadOnlySpan<ByteString> words, ReadOnlySpan<byte> word)
    {
        bool found = !words.IsEmpty && words[0].Is(word);
        words = found ? words[1..] : words;
        return found;
    }

    private static bool Unary(in Invocation call, ByteString primary, ByteString operand) =>
        call.Shell.IsStrict && ExtensionFinder.ForPrimary(primary) is { } extension
            ? throw call.UsageError(extension.Hint)
            : TestPrimaries.Unary(call.Shell, call.Interpreter.Expander, (char)primary[1], operand);

    private static bool Compare(in Invocation call, ByteString left, ByteString spelling, Comparison comparison, ByteString right)
    {
        if (comparison == Comparison.Same && spelling.Length > 1)
        {
            call.Require(Extension.DoubleEquals);
        }

        return comparison >= Comparison.Equal
            ? TestPrimaries.Compare(Integer(call, left), comparison, Integer(call, right))
            : TestPrimaries.Compare(call.Shell, left, comparison, right);
    }

    private static long Integer(in Invocation call, ByteString text) =>
        Numbers.TryParseDecimal(text, out long number) ? number : throw call.UsageError($"'{text}': not an integer of at most 64 bits");
}
