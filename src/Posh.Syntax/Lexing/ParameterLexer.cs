using Posh.Syntax.Tree;
using Posh.Text;
using static Posh.Syntax.Tree.ParameterExpansion;

namespace Posh.Syntax.Lexing;

/// <summary>Reads <c>$name</c> and <c>${...}</c> (POSIX 2.6.2).</summary>
internal sealed class ParameterLexer(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scanner _scanner = lexer.Scanner;

    public WordPart? ReadBare(int offset, bool quoted)
    {
        ByteString name = ReadParameter(inBraces: false);
        return name.IsEmpty ? null : new ParameterExpansion(offset, quoted, KindOf(name), new VariableName(name)) { Index = IndexOf(name) };
    }

    /// <summary>Reads what follows <c>${</c>.</summary>
    public WordPart ReadBraced(int offset, bool quoted)
    {
        Bookmark inside = _scanner.Bookmark;
        bool isLength = SkipLengthSign();
        bool isIndirect = !isLength && SkipIndirectionSign();
        if (isIndirect && !_context.Allows(Extension.Indirection, offset))
        {
            return ReadBad(offset, quoted, inside, Extension.Indirection);
        }

        ByteString name = ReadParameter(inBraces: true);
        if (name.IsEmpty)
        {
            return ReadBad(offset, quoted, inside, null);
        }

        ParameterKind kind = KindOf(name);
        ArithmeticExpansion? subscript = null;
        if (kind == ParameterKind.Variable && _scanner.Peek() == '[')
        {
            if (!_context.Allows(Extension.Array, offset))
            {
                return ReadBad(offset, quoted, inside, Extension.Array);
            }

            kind = ReadSubscript(out subscript);
        }

        ListItems items = isIndirect ? ReadIndirection(ref kind) : ListItems.Values;
        Bookmark start = _scanner.Bookmark;
        bool hasColon = !isLength && _scanner.TrySkip(':');
        Modifier modifier = isLength ? Modifier.Length : ReadModifier(hasColon);
        Extension? extension = modifier < Modifier.ReplaceFirst ? null
            : modifier == Modifier.Transform && _scanner.Peek() == 'P' ? Extension.PromptExpansion
            : ExtensionOf(modifier);
        if ((modifier <= Modifier.Length ? hasColon || _scanner.Peek() != '}' : items != ListItems.Values)
            || (extension is not null && !_context.Allows(extension, offset)))
        {
            _scanner.Bookmark = start;
            return ReadBad(offset, quoted, inside, extension?.IsOn(_context.Options.Level) == false ? extension : null);
        }

        // Double quotes around the whole expansion do not quote a pattern.
        Word? second = null;
        Word? operand = modifier <= Modifier.Length ? null
            : quoted && modifier < Modifier.RemoveSmallestPrefix ? lexer.Words.Read(WordMode.QuotedBraced)
            : modifier == Modifier.Substring ? ReadBounds(out second)
            : extension == Extension.Replacement ? ReadReplacement(modifier, out second)
            : Tildes.MarkLeading(lexer.Words.Read(WordMode.Braced));
        Close(offset);
        return new ParameterExpansion(offset, quoted, kind, new VariableName(name))
        {
            Index = IndexOf(name),
            Subscript = subscript,
            Items = items,
            Modifier = modifier,
            HasColon = hasColon && extension is null,
            Operand = operand,
            SecondOperand = second,
        };
    }

    private static Extension ExtensionOf(Modifier modifier) => modifier switch
    {
        <= Modifier.ReplaceSuffix => Extension.Replacement,
        <= Modifier.LowerAll => Extension.CaseChange,
        Modifier.Transform => Extension.Transformation,
        _ => Extension.Substring,
    };

    /// <summary>In <c>${!}</c> and <c>${!-x}</c> the sign is the parameter.</summary>
    private bool SkipIndirectionSign()
    {
        if (_scanner.Peek() != '!')
        {
            return false;
        }

        Bookmark start = _scanner.Bookmark;
        _scanner.Skip();
        bool isIndirect = Names.IsPart(_scanner.Peek()) || (_scanner.Rest.StartsWith("#}"u8) && !_context.Options.IsStrict);
        _scanner.Bookmark = isIndirect ? _scanner.Bookmark : start;
        return isIndirect;
    }

    /// <summary>Tells <c>${!name}</c>, <c>${!name[@]}</c> and <c>${!prefix@}</c> apart, after the parameter.</summary>
    private ListItems ReadIndirection(ref ParameterKind kind)
    {
        if (kind == ParameterKind.Variable && _scanner.Rest is [(byte)'@' or (byte)'*', (byte)'}', ..])
        {
            kind = KindOf(_scanner.Take(1));
            return ListItems.Names;
        }

        kind = kind is ParameterKind.At or ParameterKind.Star ? kind : ParameterKind.Indirect;
        return kind == ParameterKind.Indirect ? ListItems.Values : ListItems.Subscripts;
    }

    private Word ReadBounds(out Word? length)
    {
        (ArithmeticExpansion offset, Word? rest) = ExpressionLists.Split(lexer.Words.Read(WordMode.QuotedBraced), ':');
        length = rest is null ? null : Word.Create(rest.Offset, [new ArithmeticExpansion(rest.Offset, isQuoted: true, rest)]);
        return Word.Create(offset.Offset, [offset]);
    }

    /// <summary>The first unquoted slash ends the pattern, but in <c>${x////_}</c> it is the pattern.</summary>
    private Word ReadReplacement(Modifier modifier, out Word? replacement)
    {
        Word both = lexer.Words.Read(WordMode.Braced);
        for (int part = 0; part < both.Parts.Length; part++)
        {
            int from = part == 0 && modifier == Modifier.ReplaceAll ? 1 : 0;
            if (both.Parts[part] is Literal { IsQuoted: false } literal && literal.Text[from..].IndexOf('/') is >= 0 and int slash)
            {
                (Word pattern, Word after) = both.SplitAt(part, from + slash);
                replacement = Tildes.MarkLeading(after);
                return Tildes.MarkLeading(pattern);
            }
        }

        replacement = null;
        return Tildes.MarkLeading(both);
    }

    /// <summary>In <c>${#}</c>, <c>${#-x}</c> and <c>${##x}</c> the sign is the parameter; in <c>${#-}</c> it is not.</summary>
    private bool SkipLengthSign()
    {
        if (_scanner.Peek() != '#')
        {
            return false;
        }

        Bookmark start = _scanner.Bookmark;
        _scanner.Skip();
        Bookmark afterSign = _scanner.Bookmark;
        bool isLength = Names.IsPart(_scanner.Peek());
        if (IsSpecial(_scanner.Peek()))
        {
            _scanner.Skip();
            isLength = _scanner.Peek() == '}';
        }

        _scanner.Bookmark = isLength ? afterSign : start;
        return isLength;
    }

    private ByteString ReadParameter(bool inBraces)
    {
        int first = _scanner.Peek();
        bool isNumber = first is >= '0' and <= '9';
        if (IsSpecial(first) || (isNumber && !inBraces))
        {
            return _scanner.Take(1);
        }

        ReadOnlySpan<byte> rest = _scanner.Rest;
        if (Names.LengthOfName(rest) is > 0 and int length && length < rest.Length && rest[length] != '\\')
        {
            return _scanner.Take(length);
        }

        // A line continuation can break a name into several runs.
        ByteString name = default;
        while (isNumber ? _scanner.Peek() is >= '0' and <= '9' : Names.IsPart(_scanner.Peek()))
        {
            rest = _scanner.Rest;
            ByteString run = _scanner.Take(isNumber ? Numbers.ReadDigits(rest, 10, out _, out _) : Names.LengthOfParts(rest));
            name = name.IsEmpty ? run : name + run;
        }

        return name;
    }

    private ParameterKind ReadSubscript(out ArithmeticExpansion? subscript)
    {
        int offset = _scanner.Offset;
        _scanner.Skip();
        Word expression = lexer.Words.Read(WordMode.Subscript);
        if (!_scanner.TrySkip(']'))
        {
            throw _context.Error(offset, "'[' is missing its ']'", _scanner.Peek() == Scanner.EndOfInput);
        }

        bool isList = expression.Is("@"u8) || expression.Is("*"u8);
        subscript = isList ? null : new ArithmeticExpansion(offset, isQuoted: true, expression);
        return isList ? KindOf(expression.Text) : ParameterKind.Element;
    }

    private Modifier ReadModifier(bool hasColon) =>
        _scanner.TrySkip('-') ? Modifier.UseDefault
        : _scanner.TrySkip('=') ? Modifier.AssignDefault
        : _scanner.TrySkip('?') ? Modifier.IndicateError
        : _scanner.TrySkip('+') ? Modifier.UseAlternative
        : hasColon ? _scanner.Peek() == '}' ? Modifier.None : Modifier.Substring
        : _scanner.TrySkip('#') ? _scanner.TrySkip('#') ? Modifier.RemoveLargestPrefix : Modifier.RemoveSmallestPrefix
        : _scanner.TrySkip('%') ? _scanner.TrySkip('%') ? Modifier.RemoveLargestSuffix : Modifier.RemoveSmallestSuffix
        : _scanner.Peek() == '}' ? Modifier.None
        : ReadExtendedModifier();

    private Modifier ReadExtendedModifier() =>
        _scanner.TrySkip('^') ? _scanner.TrySkip('^') ? Modifier.UpperAll : Modifier.UpperFirst
        : _scanner.TrySkip(',') ? _scanner.TrySkip(',') ? Modifier.LowerAll : Modifier.LowerFirst
        : _scanner.Rest is [(byte)'@', var letter, (byte)'}', ..] && "AaEKkLPQUu"u8.Contains(letter) && _scanner.TrySkip('@')
            ? Modifier.Transform
        : !_scanner.TrySkip('/') ? Modifier.None
        : _scanner.TrySkip('/') ? Modifier.ReplaceAll
        : _scanner.TrySkip('#') ? Modifier.ReplacePrefix
        : _scanner.TrySkip('%') ? Modifier.ReplaceSuffix
        : Modifier.ReplaceFirst;

    private BadSubstitution ReadBad(int offset, bool quoted, Bookmark inside, Extension? extension)
    {
        // A replacement has its own quotes, as a pattern does.
        Word rest = lexer.Words.Read(quoted && extension != Extension.Replacement ? WordMode.QuotedBraced : WordMode.Braced);
        _context.Options.Listener?.OnSkipped(rest);
        ByteString text = _scanner.TextSince(inside) ?? default;
        Close(offset);
        return new BadSubstitution(offset, quoted, text, extension);
    }

    private void Close(int offset)
    {
        if (!_scanner.TrySkip('}'))
        {
            throw _context.Unclosed(offset, "${", "}");
        }
    }
}
