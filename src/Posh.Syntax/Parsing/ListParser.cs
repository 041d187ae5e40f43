using System.Runtime.CompilerServices;
using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>Lists, AND-OR lists and pipelines (POSIX 2.9.2 and 2.9.3).</summary>
internal sealed class ListParser
{
    private readonly Lexer _lexer;
    private readonly ParseContext _context;
    private readonly Scratch<Command> _commands = new();

    public ListParser(Lexer lexer)
    {
        (_lexer, _context) = (lexer, lexer.Context);
        Simple = new SimpleCommandParser(lexer);
    }

    public SimpleCommandParser Simple { get; }

    public CompoundCommandParser Compound => field ??= new CompoundCommandParser(_lexer);

    /// <summary>Parses through the newline that ends the command, and no further.</summary>
    public Command? ParseCompleteCommand()
    {
        _commands.Truncate(0);
        _lexer.SubstituteAliases(reservedWordsCount: true);
        if (_lexer.TrySkip(TokenKind.EndOfInput))
        {
            return null;
        }

        int start = _lexer.Current.Start;
        while (_lexer.Current.Kind is not (TokenKind.Newline or TokenKind.EndOfInput) && ParseListItem())
        {
            _lexer.SubstituteAliases(reservedWordsCount: true);
        }

        return _lexer.TrySkip(TokenKind.Newline) || _lexer.TrySkip(TokenKind.EndOfInput) ? TakeList(0, start) : throw _lexer.Unexpected();
    }

    /// <summary>Parses all of a text whose end is already known, so that no error in it means "incomplete".</summary>
    public Command ParseEnclosedProgram()
    {
        try
        {
            Command program = ParseOptionalCompoundList();
            return _lexer.Current.Kind == TokenKind.EndOfInput ? program : throw _lexer.Unexpected();
        }
        catch (SyntaxException error) when (error.IsIncomplete)
        {
            throw new SyntaxException(error.Position, error.Message);
        }
    }

    /// <summary>Parses a list that may be empty. It stops at the first token that cannot start a command.</summary>
    public Command ParseOptionalCompoundList()
    {
        int mark = _commands.Count;
        SkipLinebreak();
        int start = _lexer.Current.Start;
        while (StartsCommand(_lexer.Current) && (ParseListItem() || _lexer.Current.Kind == TokenKind.Newline))
        {
            SkipLinebreak();
        }

        return TakeList(mark, start);
    }

    /// <summary>Skips newlines, and aliases that stand for nothing, before a command.</summary>
    public void SkipLinebreak()
    {
        do
        {
            _lexer.SkipNewlines();
        }
        while (_lexer.SubstituteAliases(reservedWordsCount: true));
    }

    public Command ParseCommand()
    {
        _lexer.SubstituteAliases(reservedWordsCount: true);
        Token token = _lexer.Current;
        if (!StartsCommand(token) || token.Reserved == ReservedWord.Bang)
        {
            throw _lexer.Unexpected(token.Kind is TokenKind.EndOfInput or TokenKind.Newline ? "a command" : null);
        }

        bool mayBeCompound = token.Reserved != ReservedWord.None || token.Kind == TokenKind.OpenParenthesis;
        Command command = (mayBeCompound ? Compound.TryParse() : null) ?? Simple.Parse();
        command.End = _lexer.PreviousEnd;
        _context.Options.Listener?.OnCommand(command, _lexer.PreviousEnd);
        return command;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsCommand(Token token) =>
        token.Kind == TokenKind.Word ? !token.Reserved.EndsList() : token.Kind == TokenKind.OpenParenthesis || token.StartsRedirection;

    private Command TakeList(int mark, int start) =>
        _commands.Count == mark + 1 ? _commands.Pop() : new SequentialList(_context.At(start), _commands.TakeFrom(mark));

    /// <summary>Parses an AND-OR list, and says whether a separator operator followed.</summary>
    private bool ParseListItem()
    {
        Command command = ParseAndOrList();
        TokenKind separator = _lexer.Current.Kind;
        bool isAsynchronous = separator is TokenKind.Ampersand or TokenKind.PipeAnd;
        _commands.Add(isAsynchronous ? new AsynchronousList(command, separator == TokenKind.PipeAnd) : command);
        return (isAsynchronous || separator == TokenKind.Semicolon) && _lexer.TrySkip(separator);
    }

    private Command ParseAndOrList()
    {
        Command first = ParsePipeline();
        List<AndOrItem>? rest = null;
        while (_lexer.Current.Kind is (TokenKind.AndIf or TokenKind.OrIf) and var kind)
        {
            SkipJoiningOperator();
            (rest ??= []).Add(new AndOrItem(kind == TokenKind.AndIf, ParsePipeline()));
        }

        if (rest is null)
        {
            return first;
        }

        var list = new AndOrList(first, [.. rest]) { End = _lexer.PreviousEnd };
        _context.Options.Listener?.OnAndOrList(list);
        return list;
    }

    private Command ParsePipeline()
    {
        _lexer.SubstituteAliases(reservedWordsCount: true);
        int start = _lexer.Current.Start;
        if (_lexer.Current.Reserved == ReservedWord.Bang || IsTime())
        {
            _context.Enter(start);
            Command prefixed = _lexer.TrySkip(ReservedWord.Bang) ? new Negation(_context.At(start), ParsePipeline()) : ParseTimed(start);
            _context.Leave();
            prefixed.End = _lexer.PreviousEnd;
            return prefixed;
        }

        Command first = ParseCommand();
        if (_lexer.Current.Kind is not (TokenKind.Pipe or TokenKind.PipeBoth))
        {
            return first;
        }

        int mark = _commands.Count;
        _commands.Add(first);
        while (_lexer.Current.Kind is TokenKind.Pipe or TokenKind.PipeBoth)
        {
            if (_lexer.Current.Kind == TokenKind.PipeBoth)
            {
                _commands.Add(WithLast(_commands.Pop(), RedirectionParser.ErrorToOutput(_lexer.Current.Start)));
            }

            SkipJoiningOperator();
            _commands.Add(ParseCommand());
        }

        return new Pipeline(_commands.TakeFrom(mark)) { End = _lexer.PreviousEnd };
    }

    private static Command WithLast(Command command, Redirection last) => command switch
    {
        SimpleCommand simple => new SimpleCommand(simple.Position, simple.Assignments, simple.Words, [.. simple.Redirections, last]),
        RedirectedCommand redirected => new RedirectedCommand(redirected.Body, [.. redirected.Redirections, last]),
        FunctionDefinition => command,
        _ => new RedirectedCommand(command, [last]),
    };

    private void SkipJoiningOperator()
    {
        int start = _lexer.Current.Start;
        string spelling = _lexer.Current.Kind switch { TokenKind.OrIf => "||", TokenKind.AndIf => "&&", _ => "|" };
        _lexer.Advance(SpanKind.Operator);
        SkipLinebreak();
        if (_lexer.Current.Kind == TokenKind.EndOfInput)
        {
            throw _context.Error(start, $"'{spelling}' is missing the command after it", isIncomplete: true);
        }
    }

    /// <summary>With any option but <c>-p</c>, <c>time</c> is left to the utility of that name.</summary>
    private bool IsTime() =>
        _lexer.Current.Reserved == ReservedWord.Time
        && _lexer.Scanner.Rest.TrimStart(" \t"u8) switch
        {
            [(byte)'-', (byte)'p', .. var rest] => rest.IsEmpty || Characters.EndsWord(rest[0]),
            [(byte)'-', ..] or [(byte)'(', (byte)')', ..] => false,
            _ => true,
        }
        && _context.IsOn(Extension.Time);

    private TimedPipeline ParseTimed(int start)
    {
        _lexer.Advance(SpanKind.ReservedWord);
        bool isPortableFormat = TrySkipOption("-p"u8);
        TrySkipOption("--"u8);
        Command? pipeline = StartsCommand(_lexer.Current) ? ParsePipeline() : null;

        // Before a simple command, the utility would do the same.
        if (pipeline is not SimpleCommand)
        {
            _context.Notice(Extension.Time, start);
        }

        return new TimedPipeline(_context.At(start), pipeline, isPortableFormat);
    }

    private bool TrySkipOption(ReadOnlySpan<byte> option)
    {
        bool found = _lexer.Current.Kind == TokenKind.Word && _lexer.Current.Word.Is(option);
        if (found)
        {
            _lexer.Advance(SpanKind.Argument);
        }

        return found;
    }
}
