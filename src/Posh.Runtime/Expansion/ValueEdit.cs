using Posh.State;
using Posh.State.Options;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Runtime.Expansion;

/// <summary>An operator that changes a value by a pattern. Its words are expanded once, however many values it then changes.</summary>
internal readonly struct ValueEdit
{
    private readonly Modifier _modifier;

    /// <summary>Null if the pattern is just <see cref="_literal"/>.</summary>
    private readonly Pattern? _pattern;
    private readonly ByteString _literal;

    /// <summary>The replacement, cut at each <c>&amp;</c>, which stands for what matched.</summary>
    private readonly ByteString[]? _pieces;
    private readonly Locale? _locale;
    private readonly ShellEnvironment _shell;

    public ValueEdit(ParameterExpansion parameter, ShellEnvironment shell, WordExpander words)
    {
        shell.CheckStack();
        Word operand = parameter.Operand!;
        (_modifier, _shell) = (parameter.Modifier, shell);
        bool replaces = _modifier is >= Modifier.ReplaceFirst and <= Modifier.ReplaceSuffix;
        if (operand.Shape == WordShape.AnyFields || (replaces && shell.Is(ShellOptions.NoCaseMatch)))
        {
            PatternUse other = _modifier < Modifier.ReplaceFirst ? PatternUse.Trimming : PatternUse.ChangingCase;
            _pattern = words.Patterns.Expand(operand, replaces ? PatternUse.Matching : other);
        }
        else
        {
            _literal = words.ExpandToText(operand);
        }

        if (_modifier >= Modifier.ReplaceFirst)
        {
            _pieces = parameter.SecondOperand is { } replacement ? Cut(replacement, shell, words) : [default];
            _locale = shell.Variables.Locales.Characters;
        }
    }

    private bool IsEmpty => (_pattern?.Text ?? _literal).IsEmpty;

    public ByteString Apply(ByteString value)
    {
        _shell.Subshells.BeforeMatching(_pattern, value.Length);
        return _modifier switch
        {
            Modifier.RemoveSmallestPrefix or Modifier.RemoveLargestPrefix =>
                MatchPrefix(value, _modifier == Modifier.RemoveLargestPrefix) is >= 0 and int end ? value[end..].Compact() : value,
            Modifier.RemoveSmallestSuffix or Modifier.RemoveLargestSuffix =>
                MatchSuffix(value, _modifier == Modifier.RemoveLargestSuffix) is >= 0 and int start ? value[..start].Compact() : value,
            _ => ApplyExtension(value),
        };
    }

    private ByteString ApplyExtension(ByteString value) => _modifier switch
    {
        Modifier.ReplacePrefix => MatchPrefix(value, largest: true) is >= 0 and int end
            ? ByteString.Join(value[..end], _pieces) + value[end..]
            : value,
        Modifier.ReplaceSuffix => MatchSuffix(value, largest: true) is >= 0 and int start
            ? value[..start] + ByteString.Join(value[start..], _pieces)
            : value,
        Modifier.ReplaceFirst or Modifier.ReplaceAll => IsEmpty ? value : Replace(value),
        _ => ChangeCase(value),
    };

    private static ByteString[] Cut(Word replacement, ShellEnvironment shell, WordExpander words)
    {
        if (replacement.IsConstant ? !replacement.Text.Contains('&') : shell.Is(ShellOptions.LiteralAmpersand))
        {
            return [words.ExpandToText(replacement)];
        }

        ReadOnlySpan<byte> text = words.Expand(replacement.Parts, Product.Replacement);
        List<ByteString> pieces = [];
        var piece = new ByteBuffer();
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '&' && !shell.Is(ShellOptions.LiteralAmpersand))
            {
                pieces.Add(piece.Take());
            }
            else
            {
                piece.Append(text[i..] is [(byte)'\\', (byte)'&' or (byte)'\\', ..] ? text[++i] : text[i]);
            }
        }

        return [.. pieces, piece.Take()];
    }

    private int MatchPrefix(ReadOnlySpan<byte> value, bool largest) =>
        _pattern?.MatchPrefix(value, largest) ?? (value.StartsWith(_literal) ? _literal.Length : -1);

    private int MatchSuffix(ReadOnlySpan<byte> value, bool largest) =>
        _pattern?.MatchSuffix(value, largest) ?? (value.EndsWith(_literal) ? value.Length - _literal.Length : -1);

    private int Find(ReadOnlySpan<byte> text, out int end)
    {
        if (_pattern is not null)
        {
            return _pattern.Find(text, out end);
        }

        int start = text.IndexOf(_literal);
        end = start + _literal.Length;
        return start;
    }

    private ByteString Replace(ByteString value)
    {
        long fixedLength = 0;
        foreach (ByteString piece in _pieces!)
        {
            fixedLength += piece.Length;
        }

        // To find even a literal can take the product of the two lengths.
        long most = (fixedLength + _pieces.Length) * value.Length;
        _shell.Subshells.BeforeWork(Math.Max(most, (long)value.Length * _literal.Length / 8));

        // Where the result could be too long, that is found out before any memory is taken for it.
        if (most > Array.MaxLength && Replace(value, fixedLength, null) > Array.MaxLength)
        {
            throw _shell.Diagnostics.Error("the result of the replacement would be longer than 2 GiB");
        }

        var result = new ByteBuffer(value.Length);
        Replace(value, fixedLength, result);
        return result.Detach();
    }

    /// <summary>Returns the length of the result, and builds it if there is a buffer.</summary>
    private long Replace(ReadOnlySpan<byte> rest, long fixedLength, ByteBuffer? result)
    {
        long length = rest.Length;
        while (Find(rest, out int end) is >= 0 and int start)
        {
            // After an empty match, the next is looked for one character on.
            int kept = start == end ? _locale!.LengthOf(rest[end..], 1) : 0;
            length += fixedLength + ((_pieces!.Length - 2L) * (end - start));
            result?.Append(rest[..start]);
            result?.AppendJoined(rest[start..end], _pieces);
            result?.Append(rest.Slice(end, kept));
            rest = rest[(end + kept)..];
            if (rest.IsEmpty || _modifier == Modifier.ReplaceFirst)
            {
                break;
            }
        }

        result?.Append(rest);
        return length;
    }

    private ByteString ChangeCase(ReadOnlySpan<byte> value)
    {
        var result = new ByteBuffer(value.Length);
        bool changesAll = _modifier is Modifier.UpperAll or Modifier.LowerAll;
        for (int length; !value.IsEmpty && (result.Length == 0 || changesAll); value = value[length..])
        {
            int character = _locale!.Decode(value, out length);
            bool matches = IsEmpty || (_pattern?.Matches(value[..length]) ?? _literal.Is(value[..length]));
            _locale.Encode(matches ? _locale.ChangeCase(character, toUpper: _modifier <= Modifier.UpperAll) : character, result);
        }

        result.Append(value);
        return result.Detach();
    }
}
