using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax.Lexing;

/// <summary>Reads what a dollar sign or a backquote introduces.</summary>
internal sealed class ExpansionLexer(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scanner _scanner = lexer.Scanner;
    private readonly ParameterLexer _parameters = new(lexer);

    /// <summary>Returns null if the dollar sign is an ordinary character.</summary>
    public WordPart? ReadAfterDollar(int offset, bool quoted)
    {
        _context.Enter(offset);
        WordPart? part = _scanner.TrySkip('{') ? _parameters.ReadBraced(offset, quoted)
            : _scanner.TrySkip('(') ? ReadParenthesized(offset, quoted)
            : _scanner.Peek() == '[' && _context.Allows(Extension.DollarBrackets, offset) ? ReadBrackets(offset, quoted)
            : _parameters.ReadBare(offset, quoted);
        _context.Leave();
        if (_context.Options.Listener is not null && part is not (null or CommandSubstitution))
        {
            _context.Report(SpanKind.Expansion, offset, _scanner.Offset);
        }

        return part;
    }

    public CommandSubstitution ReadBackquotes(bool quoted)
    {
        int offset = _scanner.Offset;
        _scanner.Skip();
        var text = new DerivedText();
        text.Append(default, _scanner.Offset);
        for (int next; (next = _scanner.Peek()) != '`';)
        {
            if (next == Scanner.EndOfInput)
            {
                _context.Report(SpanKind.OpenQuote, offset, _scanner.Offset);
                throw _context.Error(offset, "this substitution is missing its closing `", isIncomplete: true);
            }

            if (_scanner.Rest is [(byte)'\\', var escaped, ..] && ((char)escaped is '$' or '`' or '\\' || (escaped == '"' && quoted)))
            {
                _scanner.Skip();
            }

            // All of an alias's value has one offset, so there each byte is a piece.
            int start = _scanner.Offset;
            int run = _scanner.IsInSource ? Math.Max(0, _scanner.Rest[1..].IndexOfAny("\\`"u8)) : 0;
            text.Append(_scanner.Take(1 + run), start);
        }

        _scanner.Skip();
        _context.Enter(offset);
        Command body = ParseEnclosed(text, _scanner.Alias);
        _context.Leave();
        return Substitution(offset, quoted, body, text.Bytes.Take());
    }

    public ProcessSubstitution ReadProcessSubstitution()
    {
        (int offset, bool isOutput) = (_scanner.Offset, _scanner.Peek() == '>');
        _context.Require(Extension.ProcessSubstitution, offset);
        _scanner.Skip(2);
        _context.Report(SpanKind.Expansion, offset, _scanner.Offset);
        _context.Enter(offset);
        Command body = ParseThroughParenthesis(lexer, offset, isOutput ? ">(" : "<(");
        _context.Leave();
        return new ProcessSubstitution(offset, isOutput, body);
    }

    /// <summary>Call after an opening parenthesis. Returns null, with nothing consumed, if commands follow it.</summary>
    /// <param name="isCommand">No dollar sign came before.</param>
    public ArithmeticExpansion? TryReadArithmetic(int offset, bool quoted, bool isCommand)
    {
        if (_scanner.Peek() != '(')
        {
            return null;
        }

        // All of an alias's value has one offset, so there the text that follows tells the place.
        Bookmark start = _scanner.Bookmark;
        ByteString inAlias = (start.Alias ?? _context.EnclosingAlias) is null ? default : new ByteString(_scanner.Rest);
        if (_context.NotArithmetic?.Contains((offset, inAlias)) == true)
        {
            return null;
        }

        _scanner.Skip();
        Word expression = lexer.Words.Read(WordMode.Arithmetic);
        if (_scanner.TrySkip(')') && _scanner.TrySkip(')')
            && (!isCommand || _context.Options.Level == Level.Bashisms
                || DoubleParentheses.IsArithmetic(expression, _context.Options.Stack)))
        {
            return new ArithmeticExpansion(offset, quoted, expression);
        }

        if (!isCommand && _scanner.Peek() == Scanner.EndOfInput)
        {
            throw _context.Unclosed(offset, "$((", "))");
        }

        (_context.NotArithmetic ??= []).Add((offset, inAlias));
        _scanner.Bookmark = start;
        lexer.HereDocuments.ForgetFrom(offset + 1);
        return null;
    }

    private WordPart ReadParenthesized(int offset, bool quoted) =>
        TryReadArithmetic(offset, quoted, isCommand: false) ?? (WordPart)ReadCommandSubstitution(offset, quoted);

    private CommandSubstitution ReadCommandSubstitution(int offset, bool quoted)
    {
        _context.Report(SpanKind.Expansion, offset, _scanner.Offset);

        (Bookmark start, int documents) = (_scanner.Bookmark, lexer.HereDocuments.Count);
        int startOffset = _scanner.Offset;
        Command? withoutAliases = _context.SubstitutesAliases ? TryParseWithoutAliases(offset) : null;
        Command body = withoutAliases ?? ParseThroughParenthesis(lexer, offset);

        // A here-document that is still waiting for its body cannot be found in the text again.
        ByteString? text = lexer.HereDocuments.Count == documents ? _scanner.TextSince(start)?[..^1] : default(ByteString?);
        if (withoutAliases is not null && text is { } known && _context.Options.Listener is null)
        {
            body = ParseWithAliases(known, startOffset, start.Alias) ?? Postpone(offset, known, isSpoilt: true);
        }

        return Substitution(offset, quoted, body, text);
    }

    /// <summary>Null, with nothing consumed, if the end cannot be found without them.</summary>
    private Command? TryParseWithoutAliases(int offset)
    {
        (Bookmark start, int depth) = (_scanner.Bookmark, _context.Depth);

        // A lexer of its own, so that failing leaves nothing half built in ours.
        var trial = new Lexer(_context, _scanner);
        _context.PostponesAliases = true;
        try
        {
            if (ParseThroughParenthesis(trial, offset) is var body && !trial.HereDocuments.HasPending)
            {
                return body;
            }
        }
        catch (SyntaxException error) when (!error.IsTooDeep)
        {
            // An alias may stand for a reserved word.
        }
        finally
        {
            _context.PostponesAliases = false;
        }

        (_scanner.Bookmark, _context.Depth) = (start, depth);
        return null;
    }

    /// <summary>Null if an alias spoils it. That is the substitution's own error, for when it runs.</summary>
    private Command? ParseWithAliases(ByteString text, int offset, AliasInput? from)
    {
        var derived = new DerivedText();
        derived.Append(default, offset);
        for (int i = 0; i < text.Length; i++)
        {
            derived.Append(text.Slice(i, 1), from is null ? offset + i : offset);
        }

        int depth = _context.Depth;
        try
        {
            return ParseEnclosed(derived, from);
        }
        catch (SyntaxException error) when (!error.IsTooDeep)
        {
            _context.Depth = depth;
            return null;
        }
    }

    private Command ParseEnclosed(DerivedText text, AliasInput? from)
    {
        AliasInput? outer = _context.EnclosingAlias;
        _context.EnclosingAlias = from ?? outer;
        try
        {
            return new Lexer(_context, new Scanner(_context, text)).Lists.ParseEnclosedProgram();
        }
        finally
        {
            _context.EnclosingAlias = outer;
        }
    }

    private static Command ParseThroughParenthesis(Lexer lexer, int offset, string opener = "$(")
    {
        // The bodies of here-documents that were opened before the substitution do not start inside it.
        int outerDocuments = lexer.HereDocuments.Suspend();
        Command body = lexer.Lists.ParseOptionalCompoundList();
        if (lexer.Current.Kind != TokenKind.CloseParenthesis)
        {
            throw lexer.Missing(offset, opener, ")");
        }

        lexer.Advance(SpanKind.Expansion);
        lexer.HereDocuments.Resume(outerDocuments);
        return body;
    }

    private CommandSubstitution Substitution(int offset, bool quoted, Command body, ByteString? text)
    {
        var substitution = new CommandSubstitution(offset, quoted, body);
        if (substitution.File is not null)
        {
            _context.Notice(Extension.FileSubstitution, offset);
            return substitution;
        }

        // The aliases that count are those of now, unless the text around it is about to define one for it.
        return text is { } known && _context.DefinedAliases?.AreMentionedIn(known) == true && _context.Options.Listener is null
            ? new CommandSubstitution(offset, quoted, Postpone(offset, known, isSpoilt: false))
            : substitution;
    }

    private UnparsedProgram Postpone(int offset, ByteString text, bool isSpoilt) =>
        new(_context.At(offset), text, new BoundAliases(_context.Options, _context.DefinedAliases) { AreSuspect = isSpoilt });

    private ArithmeticExpansion ReadBrackets(int offset, bool quoted)
    {
        _scanner.Skip();
        Word expression = lexer.Words.Read(WordMode.BracketArithmetic);
        return _scanner.TrySkip(']') ? new ArithmeticExpansion(offset, quoted, expression) : throw _context.Unclosed(offset, "$[", "]");
    }
}
