using Posh.Syntax;
using Posh.Syntax.Tree;
using Posh.Text;

namespace Posh.Checking;

/// <summary>
/// Finds the syntax errors and extensions in a script, and runs nothing. It takes each command from the parser as soon as
/// that is whole, so an error further on in the same function or loop hides nothing.
/// </summary>
public sealed class PortabilityCheck : ISyntaxListener
{
    /// <summary>After so many, the file is probably not a shell script.</summary>
    private const int MaxSyntaxErrors = 20;

    private readonly FindingList _findings = new();
    private readonly Allowances _allowances;
    private readonly WordCheck _words;
    private readonly CommandCheck _commands;
    private readonly Parser _parser;

    /// <summary>Commands that may still wait for the bodies of their here-documents.</summary>
    private readonly List<Command> _unchecked = [];
    private int _syntaxErrors;
    private int _lastCommandEnd;

    /// <summary>The end of an <c>exit</c> or <c>exec</c> that no shell reads past.</summary>
    private int? _endOfScript;

    private PortabilityCheck(SourceText source, StackGuard stack)
    {
        _allowances = new Allowances(source.Text);
        _words = new WordCheck(_findings, stack);
        _commands = new CommandCheck(_findings, _words);
        _parser = new Parser(source, new ParserOptions { Listener = this, Stack = stack });
    }

    /// <param name="file">The bytes of the file, however it was saved.</param>
    public static IEnumerable<Finding> Run(byte[] file, StackGuard stack)
    {
        var decoder = new ScriptDecoder(file);
        if (decoder.IsBinary)
        {
            return [new Finding(1, 1, Finding.BinaryFile, "this is a binary file, not a script")];
        }

        if (decoder.Problem is { } problem)
        {
            return [new Finding(1, 1, Extension.CarriageReturns.Code, problem)];
        }

        var source = new SourceText(default, decoder.Decode(file));
        var check = new PortabilityCheck(source, stack);
        decoder.Findings.ForEach(extension => check._findings.Add(0, extension));
        while (check.CheckNext())
        {
        }

        return check._findings.Conclude(source.Text, check._allowances);
    }

    void ISyntaxListener.OnSpan(SpanKind kind, int start, int end)
    {
        if (kind == SpanKind.Comment)
        {
            _allowances.AddComment(start, end);
        }
        else if (kind == SpanKind.HereDocument)
        {
            // The newline before the body ties it to its command.
            _allowances.AddExtent(start - 1, end);
        }
    }

    void ISyntaxListener.OnExtension(Extension extension, int offset) => _findings.Add(offset, extension);

    void ISyntaxListener.OnCommand(Command command, int end)
    {
        _unchecked.Add(command);
        _allowances.AddExtent(command.Position.Offset, _lastCommandEnd = end);
    }

    void ISyntaxListener.OnSkipped(Word word) => _words.CheckExpansions(word);

    /// <summary>Checks one complete command. Returns false if there is no more to check.</summary>
    private bool CheckNext()
    {
        Command? command = null;
        SyntaxException? error;
        try
        {
            command = _parser.ParseNext();
            error = _parser.UnendedHereDocument;
        }
        catch (SyntaxException caught)
        {
            error = caught;
        }

        _unchecked.ForEach(_commands.Check);
        _unchecked.Clear();
        if (error is not null)
        {
            return Report(error);
        }

        // After an error, a command that seems to stand at the top level may not.
        _endOfScript ??= _syntaxErrors == 0 && ScriptEnd.Is(command) ? _lastCommandEnd : null;
        return command is not null;
    }

    /// <summary>Returns whether the check can go on.</summary>
    private bool Report(SyntaxException error)
    {
        if (_endOfScript is { } end)
        {
            // What follows is not meant for the shell: an archive, or a program in another language.
            _findings.ForgetFrom(end);
            return false;
        }

        bool isLast = error.IsIncomplete || error.IsTooDeep;
        if (!isLast && _parser.Recover() && _syntaxErrors > 0)
        {
            return true;
        }

        bool givesUp = error.IsTooDeep || ++_syntaxErrors == MaxSyntaxErrors;
        _findings.Add(error.Position.Offset, Finding.SyntaxError, givesUp ? $"{error.Message}; the rest is not checked" : error.Message);
        return !isLast && !givesUp;
    }
}
