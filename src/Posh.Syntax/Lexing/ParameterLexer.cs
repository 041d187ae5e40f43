using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Reads <c>$name</c> and <c>${...}</c> (POSIX 2.6.2).</summary>
internal sealed class ParameterLexer(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scanner _scanner = lexer.Scanner;

    public WordPart? ReadBare(int offset, bool quoted)
    {
        ByteString name = ReadParameter(inBraces: false);
        return name.IsEmpty ? null
            : _context.IsSkimming ? Word.Skimmed.Parts[0]
            : new ParameterExpansion(offset, quoted, KindOf(name), new VariableName(name)) { Index = IndexOf(name) };
    }

    /// <summary>Reads what follows <c>${</c>.</summary>
    public WordPart ReadBraced(int offset, bool quoted)
    {
        Bookmark inside = _scanner.Bookmark;
        bool isLength = SkipLengthSign();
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

        Bookmark start = _scanner.Bookmark;
        bool hasColon = !isLength && _scanner.TrySkip(':');
        Modifier modifier = isLength ? Modifier.Length : ReadModifier(hasColon);
        if (modifier <= Modifier.Length && (hasColon || _scanner.Peek() != '}'))
        {
            _scanner.Bookmark = start;
            return ReadBad(offset, quoted, inside, IdentifyForeign(name));
        }

        // Double quotes around the whole expansion do not quote a pattern.
        Word? operand = modifier <= Modifier.Length ? null
            : quoted && modifier < Modifier.RemoveSmallestPrefix ? lexer.Words.Read(WordMode.QuotedBraced)
            : Tildes.MarkLeading(lexer.Words.Read(WordMode.Braced));
        Close(offset);
        return _context.IsSkimming ? Word.Skimmed.Parts[0] : new ParameterExpansion(offset, quoted, kind, new VariableName(name))
        {
            Index = IndexOf(name),
            Subscript = subscript,
            Modifier = modifier,
            HasColon = hasColon,
            Operand = operand,
        };
    }

    private static bool IsSpecial(int item) => item is '@' or '*' or '#' or '?' or '-' or '$' or '!';

    private static ParameterKind KindOf(ByteString name) => (char)name[0] switch
    {
        '@' => ParameterKind.At,
        '*' => ParameterKind.Star,
        >= '0' and <= '9' => ParameterKind.Positional,
        var first => IsSpecial(first) ? ParameterKind.Special : ParameterKind.Variable,
    };

    private static int IndexOf(ByteString name) => name[0] <= '9' && Numbers.TryParseCount(name, out int index) ? index : 0;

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

        bool isList = expression.Text.Is('@') || expression.Text.Is('*');
        subscript = isList ? null : new ArithmeticExpansion(offset, isQuoted: true, expression);
        return isList ? KindOf(expression.Text) : ParameterKind.Element;
    }

    private Modifier ReadModifier(bool hasColon) =>
        _scanner.TrySkip('-') ? Modifier.UseDefault
        : _scanner.TrySkip('=') ? Modifier.AssignDefault
        : _scanner.TrySkip('?') ? Modifier.IndicateError
        : _scanner.TrySkip('+') ? Modifier.UseAlternative
        : hasColon ? Modifier.None
        : _scanner.TrySkip('#') ? _scanner.TrySkip('#') ? Modifier.RemoveLargestPrefix : Modifier.RemoveSmallestPrefix
        : _scanner.TrySkip('%') ? _scanner.TrySkip('%') ? Modifier.RemoveLargestSuffix : Modifier.RemoveSmallestSuffix
        : Modifier.None;

    private Extension? IdentifyForeign(ByteString name) => _scanner.Peek() switch
    {
        _ when name.Is('!') => Extension.Indirection,
        '/' => Extension.Replacement,
        ':' => Extension.Substring,
        '^' or ',' => Extension.CaseChange,
        '@' => Extension.Transformation,
        _ => null,
    };

    private BadSubstitution ReadBad(int offset, bool quoted, Bookmark inside, Extension? extension)
    {
        if (extension is { IsSupported: false })
        {
            _context.Notices(extension, offset);
        }

        // Other shells read a replacement as they read a pattern, with its own quotes.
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
