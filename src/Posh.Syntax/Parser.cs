using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Syntax;

/// <summary>The outcome of parsing a whole text: the commands before the first error, and that error.</summary>
public sealed record ParseResult(Command Program, SyntaxException? Error)
{
    /// <summary>The text is valid so far, but more must follow.</summary>
    public bool IsIncomplete => Error is { IsIncomplete: true };
}

/// <summary>Parses a program one complete command at a time, as the shell must run it.</summary>
public sealed class Parser
{
    private readonly ParseContext _context;
    private readonly Scanner _scanner;
    private readonly Lexer _lexer;
    private SourcePosition _consumedFrom;

    /// <summary>The input is a script, and has had nothing but comments so far.</summary>
    private bool _awaitsCommand;

    public Parser(SourceText source, ParserOptions options, IScriptInput? input = null)
    {
        _context = new ParseContext(source, options);
        _scanner = new Scanner(_context, 0, input);
        _lexer = new Lexer(_context, _scanner);
        _consumedFrom = _context.At(0);
        _awaitsCommand = input is not null;
    }

    /// <summary>No command can follow the one just parsed.</summary>
    public bool IsAtEnd => _scanner.IsAtEnd;

    /// <summary>Set if the input ended inside a here-document of the last command, which is otherwise usable.</summary>
    public SyntaxException? UnendedHereDocument => _context.UnendedHereDocument;

    /// <summary>What is doubtful about the last command, apart from any error.</summary>
    public SyntaxException? Warning => _context.Warning;

    public static ParseResult ParseProgram(SourceText source, ParserOptions options)
    {
        var parser = new Parser(source, options);
        List<Command> commands = [];
        SyntaxException? error;
        try
        {
            while (parser.UnendedHereDocument is null && parser.ParseNext() is { } command)
            {
                commands.AddRange(command is SequentialList list ? list.Commands : [command]);
            }

            error = parser.UnendedHereDocument ?? (parser._scanner.EndedInContinuation
                ? parser._context.Error(source.Length - 2, "no line follows this continuation", isIncomplete: true)
                : null);
        }
        catch (SyntaxException caught)
        {
            error = caught;
        }

        return new ParseResult(commands is [var only] ? only : new SequentialList(new SourcePosition(source, 0), [.. commands]), error);
    }

    /// <summary>Parses text such as PS1, in which expansions are special and quotes are not.</summary>
    public static Word ParseExpansions(SourceText source, ParserOptions options)
    {
        Lexer lexer = new Parser(source, options)._lexer;
        return lexer.HereDocuments.ReadText(lexer.Words);
    }

    /// <summary>The next complete command, an empty list for a blank line, or null at the end.</summary>
    public Command? ParseNext()
    {
        _context.BeginCommand();
        _scanner.BeginCommand();
        _scanner.EnterCommand();

        // As one comment, what is left would run nothing and succeed.
        if (_scanner.Rest is [(byte)'#', .., (byte)'\r'] rest && !rest.Contains((byte)'\n') && LineEnds.AreLoneCarriageReturns(rest))
        {
            throw _context.Error(_scanner.Offset, ScriptDecoder.LoneCarriageReturns);
        }

        try
        {
            Command? command = _context.Source.Aliases is { } bound ? ParseWith(bound) : _lexer.Lists.ParseCompleteCommand();
            if (_awaitsCommand && command is not SequentialList { Commands: [] })
            {
                _awaitsCommand = false;
                if (command is null && LineEnds.FindHiddenLine(_context.Source.Text) is { } offset)
                {
                    throw _context.Error(offset, ScriptDecoder.LoneCarriageReturns);
                }
            }

            return command;
        }
        catch (SyntaxException error) when (error.IsIncomplete && UnendedHereDocument is not null)
        {
            // The here-document swallowed whatever else seems to be missing.
            throw UnendedHereDocument;
        }
    }

    /// <summary>The source text read since the last call, for <c>set -v</c> and the history.</summary>
    public ByteString TakeConsumedText()
    {
        int start = _consumedFrom.Source == _context.Source ? _consumedFrom.Offset : 0;
        _consumedFrom = _context.At(Math.Max(start, _scanner.Offset));
        return _context.Source.Text[start.._consumedFrom.Offset];
    }

    /// <summary>After an error or an interrupt, forgets what was read but not yet parsed.</summary>
    public void Discard() => _lexer.Discard(wholeInput: true);

    /// <summary>Like <see cref="Discard"/>, but keeps the lines after the current one.</summary>
    public void DiscardLine() => _lexer.Discard(wholeInput: false);

    /// <summary>
    /// After a syntax error, finds a place to go on from. Returns true if the error was only a token such as <c>fi</c> or
    /// <c>;;</c>, as the rest of a construct gives when an earlier error has abandoned it.
    /// </summary>
    public bool Recover() => _lexer.Recover();

    /// <summary>Starts again on another text. That is cheaper than a new parser, which matters to <c>eval</c> in a loop.</summary>
    public void Restart(SourceText source)
    {
        _context.Source = source;
        _consumedFrom = _context.At(0);
        _scanner.Restart();
    }

    internal static Command ParseListAt(SourcePosition start, Level level, StackGuard stack, bool defersBodies)
    {
        var context = new ParseContext(start.Source, new ParserOptions { Level = level, Stack = stack, DefersBodies = defersBodies });
        return new Lexer(context, new Scanner(context, start.Offset, input: null)).Lists.ParseOptionalCompoundList();
    }

    private Command? ParseWith(BoundAliases bound)
    {
        ParserOptions options = _context.Options;
        (Dictionary<ByteString, ByteString>? aliases, Level level) = (options.Aliases, options.Level);
        (options.Aliases, options.Level) = (bound.Complete(_context.Source, options), bound.Level);
        try
        {
            return _lexer.Lists.ParseCompleteCommand();
        }
        finally
        {
            (options.Aliases, options.Level) = (aliases, level);
        }
    }
}
