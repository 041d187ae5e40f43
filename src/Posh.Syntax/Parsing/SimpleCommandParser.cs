using Posh.Syntax.Lexing;
using Posh.Syntax.Tree;

namespace Posh.Syntax.Parsing;

/// <summary>Simple commands (POSIX 2.9.1).</summary>
internal sealed class SimpleCommandParser(Lexer lexer)
{
    private readonly ParseContext _context = lexer.Context;
    private readonly Scratch<Assignment> _assignments = new();
    private readonly Scratch<Word> _words = new();
    private readonly Scratch<Redirection> _redirections = new();

    /// <summary>Also parses a function definition, which starts just as a simple command does.</summary>
    public Command Parse()
    {
        int start = lexer.Current.Start;
        (int assignments, int words, int redirections) = (_assignments.Count, _words.Count, _redirections.Count);
        Declaring declaring = Declaring.Undecided;
        bool marksTildes = _context.Options is { Level: Level.Bashisms } or { Listener: not null };
        while (true)
        {
            Token token = lexer.Current;
            bool hasName = _words.Count > words;
            if (token.StartsRedirection)
            {
                RedirectionParser.Parse(lexer, _redirections);
            }
            else if (token.Kind == TokenKind.OpenParenthesis)
            {
                return _words.Count == words + 1 && _assignments.Count == assignments && _redirections.Count == redirections
                    ? lexer.Lists.Compound.Functions.ParseAfterName(start, _words.Pop())
                    : throw lexer.Unexpected();
            }
            else if (token.Kind != TokenKind.Word)
            {
                break;
            }
            else if (!hasName && Assignments.TryTake(lexer) is { } assignment)
            {
                _assignments.Add(assignment);
            }
            else if (declaring == Declaring.Yes)
            {
                _words.Add(Assignments.TakeDeclarationOperand(lexer));
            }
            else if (hasName || !lexer.SubstituteAliases(reservedWordsCount: false))
            {
                if (declaring == Declaring.AsText)
                {
                    Assignments.ExtendOverParentheses(lexer);
                }

                Word word = lexer.TakeWord(hasName ? SpanKind.Argument : SpanKind.CommandName);
                _words.Add(marksTildes && declaring == Declaring.No ? Assignments.MarkTildes(word, _context) : word);
                declaring = declaring == Declaring.Undecided ? Classify(word, hasName) : declaring;
            }
        }

        var command = new SimpleCommand(
            _context.At(start), _assignments.TakeFrom(assignments), _words.TakeFrom(words), _redirections.TakeFrom(redirections));
        if (command.Words is [var name, _, ..] && name.Is("alias"u8))
        {
            (_context.DefinedAliases ??= new DefinedAliases()).Note(command);
        }

        return command;
    }

    public Command WithRedirections(Command compound) =>
        lexer.Current.StartsRedirection ? new RedirectedCommand(compound, ParseRedirections()) : compound;

    public Redirection[] ParseRedirections()
    {
        int mark = _redirections.Count;
        while (lexer.Current.StartsRedirection)
        {
            RedirectionParser.Parse(lexer, _redirections);
        }

        return _redirections.TakeFrom(mark);
    }

    /// <summary>Whether the command is a declaration utility. After <c>command</c>, the next word decides.</summary>
    private Declaring Classify(Word word, bool followsCommand)
    {
        ReadOnlySpan<byte> name = word.Text;
        if (name.SequenceEqual("export"u8) || name.SequenceEqual("readonly"u8) || name.SequenceEqual("local"u8)
            || ((name.SequenceEqual("declare"u8) || name.SequenceEqual("typeset"u8)) && !_context.Options.IsStrict))
        {
            return Declaring.Yes;
        }

        bool isPrefix = name.SequenceEqual("command"u8) || name.SequenceEqual("builtin"u8);
        return isPrefix || (followsCommand && name.StartsWith((byte)'-')) ? Declaring.Undecided
            : name.SequenceEqual("eval"u8) || name.SequenceEqual("let"u8) ? Declaring.AsText
            : Declaring.No;
    }

    private enum Declaring
    {
        Undecided,
        Yes,

        /// <summary>The command parses its operands itself, so the parentheses of <c>a=(x)</c> are text of the word.</summary>
        AsText,
        No,
    }
}
