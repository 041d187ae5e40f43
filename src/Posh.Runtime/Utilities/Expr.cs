using Posh.Text;

namespace Posh.Runtime.Utilities;

/// <summary><c>expr</c>. Each step gives null for an error, and for a form whose result the standard leaves open.</summary>
/// <param name="sortsByBytes">Whether the program's locale would.</param>
internal ref struct Expr(ReadOnlySpan<ByteString> arguments, bool sortsByBytes)
{
    private const int Tightest = 6;

    /// <summary>This bounds both the recursion and the time that a match can take, which no signal could cut short.</summary>
    private const int MostArguments = 64, MostBytes = 1024;

    private ReadOnlySpan<ByteString> _rest = arguments;

    /// <param name="status">0 unless the result is null or zero.</param>
    public ByteString? Evaluate(out int status)
    {
        status = 0;
        if (_rest.Length is 0 or > MostArguments || _rest[0].StartsWith('-') || Evaluate(1) is not { } result || !_rest.IsEmpty
            || (result.Span.ContainsAnyExcept("-0"u8) ? true : IsTrue(result)) is not { } isTrue)
        {
            return null;
        }

        status = isTrue ? 0 : 1;
        return result;
    }

    private static int PrecedenceOf(ByteString argument) => argument.Length > 2 ? 0 : argument.ToString() switch
    {
        "|" => 1,
        "&" => 2,
        "=" or "!=" or "<" or "<=" or ">" or ">=" => 3,
        "+" or "-" => 4,
        "*" or "/" or "%" => 5,
        ":" => Tightest,
        _ => 0,
    };

    /// <summary>Characters beyond ASCII depend on the locale, and the words are operators in some systems.</summary>
    private static bool IsPlainOperand(ByteString argument) =>
        argument.Length <= MostBytes && System.Text.Ascii.IsValid(argument) && PrecedenceOf(argument) == 0
        && !(argument.Is(')') || argument.Is("=="u8) || argument.Is("length"u8) || argument.Is("substr"u8) || argument.Is("index"u8)
            || argument.Is("match"u8));

    private static bool IsInteger(ByteString value) => Numbers.IsDigits(value.StartsWith('-') ? value[1..] : value);

    /// <summary>Whether 00 is zero, or 01 is written as 1, is not settled.</summary>
    private static bool? IsTrue(ByteString value) =>
        !IsInteger(value) ? !value.IsEmpty : Numbers.TryParseCanonical(value, out long number) ? number != 0 : null;

    private static long? ToInteger(ByteString value) => IsInteger(value) && Numbers.TryParseDecimal(value, out long number) ? number : null;

    private static ByteString? Connect(ByteString left, bool isOr, ByteString right) => (IsTrue(left), IsTrue(right)) switch
    {
        (null, _) or (_, null) => default(ByteString?),
        (true, var other) when isOr || other.Value => left,
        (_, true) when isOr => right,
        _ => ByteString.FromNumber(0),
    };

    private static ByteString? Calculate(ByteString left, char operation, ByteString right)
    {
        if (ToInteger(left) is not { } first || ToInteger(right) is not { } second || (operation is '/' or '%' && second == 0))
        {
            return null;
        }

        Int128 result = operation switch
        {
            '+' => (Int128)first + second,
            '-' => (Int128)first - second,
            '*' => (Int128)first * second,
            '/' => (Int128)first / second,
            _ => (Int128)first % second,
        };
        return result == (long)result ? ByteString.FromNumber((long)result) : default(ByteString?);
    }

    private ByteString? Evaluate(int lowestPrecedence)
    {
        ByteString? value = ReadOperand();
        while (value is { } left && _rest is [var operation, ..]
            && PrecedenceOf(operation) is var precedence && precedence >= lowestPrecedence)
        {
            _rest = _rest[1..];
            value = Evaluate(precedence + 1) is not { } right ? default(ByteString?) : precedence switch
            {
                1 or 2 => Connect(left, isOr: operation.Is('|'), right),
                3 => Compare(left, operation, right),
                Tightest => MatchingExpression.Evaluate(left, right, sortsByBytes),
                _ => Calculate(left, (char)operation[0], right),
            };
        }

        return value;
    }

    private ByteString? ReadOperand()
    {
        if (_rest is not [var first, .. var rest])
        {
            return null;
        }

        _rest = rest;
        if (!first.Is('('))
        {
            return IsPlainOperand(first) ? first : default(ByteString?);
        }

        ByteString? value = Evaluate(1);
        if (_rest.IsEmpty || !_rest[0].Is(')'))
        {
            return null;
        }

        _rest = _rest[1..];
        return value;
    }

    private readonly ByteString? Compare(ByteString left, ByteString relation, ByteString right)
    {
        int? order = IsInteger(left) && IsInteger(right)
            ? ToInteger(left) is { } first && ToInteger(right) is { } second ? first.CompareTo(second) : null
            : sortsByBytes || left == right ? ByteString.CompareOrdinal(left, right) : null;
        bool holds = relation.Is("!="u8) ? order != 0 : relation.Contains(order < 0 ? '<' : order > 0 ? '>' : '=');
        return order is null ? default(ByteString?) : ByteString.FromNumber(holds ? 1 : 0);
    }
}
